// All stands with their channels: the first screen, and in short form the list beside a channel.

const MAX_LISTED = 200;

/** The order of the list, with the tally's word for each. @type {[Tone, string][]} */
const TONES = [
  ["alarm", "critical"],
  ["warning", "warning"],
  ["idle", "not judged"],
  ["good", "watching"],
  ["learning", "learning or settling"],
];

/** @param {string} channel */
function standOf(channel) {
  return channel.split("/")[0];
}

/** @param {Record<string, string>} place */
function addressOf(place) {
  return `#${new URLSearchParams(place)}`;
}

/** @param {Row} row */
function urgency(row) {
  const { tone } = condition(row);
  return TONES.findIndex(([each]) => each === tone);
}

/** @param {Row} row */
function rowFigures({ present, unit, mode, margin }) {
  return dotted([
    present && `mean ${withUnit(present.mean, unit)}`,
    present && `RMS ${withUnit(present.rms, unit)}`,
    present && hertz(present.frequency),
    typeof mode?.growth_rate === "number" && `growth ${perSecond(mode.growth_rate)}`,
    margin?.time_to_onset !== undefined && `onset in about ${duration(margin.time_to_onset)}`,
  ]);
}

class StandList {
  constructor() {
    /** Kept between updates, so that a press on one is not lost. @type {Map<string, HTMLElement>} */
    this.links = new Map();
  }

  /** @param {Row[]} rows @param {(row: Row) => boolean} wanted @param {string | undefined} chosen */
  show(rows, wanted, chosen) {
    const names = new Intl.Collator("en", { numeric: true });
    const found = rows
      .filter(wanted)
      .map((row) => ({ row, rank: urgency(row) }))
      .sort((a, b) => a.rank - b.rank || names.compare(a.row.channel, b.row.channel));
    const listed = found.slice(0, MAX_LISTED).map(({ row }) => row);
    this.links = new Map(listed.map((row) => [row.channel, this.link(row, chosen)]));
    /** @type {Map<string, Row[]>} */
    const stands = new Map();
    for (const row of listed) stands.set(standOf(row.channel), [...(stands.get(standOf(row.channel)) ?? []), row]);
    const layout = listed.map((row) => [row.channel, condition(row).tone]);
    fill(byId("channels"), layout, () => [...stands].map(([stand, own]) => this.card(stand, own)));
    const more = found.length - listed.length;
    write(byId("unlisted"), more > 0 ? `${count(more)} more, none of them worse off: find them by name` : "");
    this.showTally(rows);
    return found.length;
  }

  /** @param {string} stand @param {Row[]} rows the worst first */
  card(stand, rows) {
    const links = rows.flatMap(({ channel }) => this.links.get(channel) ?? []);
    return element("section", `stand tone-${condition(rows[0]).tone}`, element("h2", "mark", stand), ...links);
  }

  /** @param {Row} row @param {string | undefined} chosen */
  link(row, chosen) {
    const { tone, text } = condition(row);
    const learning = row.state === "learning";
    const scored = isScored(row);
    const tags = ["b", "span", "span", "i", "small", "small"];
    const link = this.links.get(row.channel) ?? element("a", "", ...tags.map((tag) => element(tag, "")));
    const [name, state, score, gauge, figures, lastAlert] = /** @type {HTMLElement[]} */ ([...link.children]);
    link.className = `tone-${tone}`;
    link.setAttribute("href", addressOf({ channel: row.channel }));
    link.setAttribute("aria-current", `${row.channel === chosen}`);
    write(name, row.channel);
    write(state, text);
    state.className = "mark";
    write(score, scored ? row.score.toFixed(2) : "");
    gauge.className = scored ? "gauge scored" : "gauge";
    gauge.style.setProperty("--fill", `${100 * Math.min(1, learning ? row.progress : scored ? row.score / 2 : 0)}%`);
    write(figures, rowFigures(row));
    const last = row.last_alert;
    write(
      lastAlert,
      last ? `Last alert: ${words(last.kind).toLowerCase()}, ${CLOCK.name(epochSeconds(last.time))}` : "",
    );
    return link;
  }

  /** @param {Row[]} rows */
  showTally(rows) {
    const ranks = rows.map(urgency);
    const counts = TONES.map((_, i) => ranks.filter((rank) => rank === i).length);
    fill(byId("tally"), counts, () =>
      TONES.flatMap(([tone, word], i) => (counts[i] > 0 ? [badge(tone, `${count(counts[i])} ${word}`)] : [])),
    );
    const alerting = counts[0] + counts[1];
    document.title = alerting > 0 ? `▲ ${alerting} alerting · Ergoscope` : "Ergoscope";
  }
}
