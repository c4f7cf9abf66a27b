// The live page: asks the service once a second, lists the channels, and shows the chosen one or the most troubled.

const POLL_MILLIS = 1000;
const PATIENCE_MILLIS = 5000;
const MAX_LISTED = 200;

/** The order of the list, with the tally's word for each. @type {[Tone, string][]} */
const TONES = [
  ["alarm", "alerting"],
  ["idle", "short of samples"],
  ["good", "watching"],
  ["learning", "learning"],
];

/** Steps between the ticks of a clock, in seconds. */
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

/** @param {number} seconds since the epoch */
function clockTime(seconds) {
  return new Date(1000 * seconds).toLocaleTimeString("en-GB");
}

/** Times by the viewer's clock. @type {Timeline} */
const CLOCK = {
  name(seconds) {
    const date = new Date(1000 * seconds);
    const today = date.toDateString() === new Date().toDateString();
    return today ? clockTime(seconds) : `${date.toLocaleDateString("sv")} ${clockTime(seconds)}`;
  },
  axis(times) {
    const last = times[times.length - 1];
    const first = Math.min(times[0], last - 5);
    return {
      range: [first, last],
      ticks(_, most) {
        const least = (1.5 * (last - first)) / most;
        const step = CLOCK_STEPS.find((seconds) => seconds >= least) ?? 3600 * Math.ceil(least / 3600);
        return multiplesWithin([first, last], step);
      },
      labels: (ticks) => ticks.map(clockTime),
    };
  },
};

const panel = new ChannelPanel(true);
const filter = /** @type {HTMLInputElement} */ (byId("filter"));
/** @type {Row[]} */
let rows = [];
/** @type {Map<string, HTMLElement>} */
let links = new Map();
/** @type {number | undefined} */
let heardAt;

/** The channel in the address, or else the first of the list. */
function chosenChannel() {
  return new URLSearchParams(location.hash.slice(1)).get("channel") ?? rows[0]?.channel;
}

/** @param {Row} row */
function linkTo(row) {
  const { tone, text } = condition(row);
  const learning = row.state === "learning";
  const link = links.get(row.channel) ?? element("a", "", ...["b", "span", "span", "i"].map((tag) => element(tag, "")));
  const [name, state, score, gauge] = /** @type {HTMLElement[]} */ ([...link.children]);
  link.className = `tone-${tone}`;
  link.setAttribute("href", `#${new URLSearchParams({ channel: row.channel })}`);
  link.setAttribute("aria-current", `${row.channel === chosenChannel()}`);
  write(name, row.channel);
  write(state, text);
  state.className = "mark";
  write(score, learning ? "" : row.score.toFixed(2));
  gauge.className = learning ? "gauge" : "gauge scored";
  gauge.style.setProperty("--fill", `${100 * Math.min(1, learning ? row.progress : row.score / 2)}%`);
  return link;
}

function showList() {
  const wanted = filter.value.toLowerCase();
  const found = rows.filter(({ channel }) => channel.toLowerCase().includes(wanted));
  links = new Map(found.slice(0, MAX_LISTED).map((row) => [row.channel, linkTo(row)]));
  fill(byId("channels"), [...links.keys()], () => [...links.values()]);
  write(
    byId("unlisted"),
    found.length > MAX_LISTED ? `${count(found.length - MAX_LISTED)} more: find them by name` : "",
  );
  const counts = TONES.map(([tone]) => rows.filter((row) => condition(row).tone === tone).length);
  fill(byId("tally"), counts, () =>
    TONES.flatMap(([tone, word], i) => (counts[i] > 0 ? [badge(tone, `${count(counts[i])} ${word}`)] : [])),
  );
  document.title = counts[0] > 0 ? `▲ ${counts[0]} alerting · Ergoscope` : "Ergoscope";
}

/** @param {string} route relative, so that the page also works under a proxy's path */
async function ask(route) {
  const response = await fetch(route, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  if (!response.ok) throw new Error(`${route} gave ${response.status}`);
  return response.json();
}

async function showChannel() {
  const name = chosenChannel();
  const listed = rows.some(({ channel }) => channel === name);
  byId("nothing").hidden = listed;
  if (listed) {
    const view = await ask(`page/channel?${new URLSearchParams({ name })}`).catch(() => undefined);
    if (view && name === chosenChannel()) panel.show(view, CLOCK);
  } else {
    byId("channel").hidden = true;
    write(
      byId("nothing"),
      name === undefined
        ? "No channel has sent samples yet. Each appears here with its first block. To try a recording:\n\nergoscope replay FILE --channel STAND/SIGNAL"
        : `No samples have come from ${name}.`,
    );
  }
}

/** @param {Tone} tone @param {string} word @param {string} warning empty while what is shown is current */
function showLink(tone, word, warning) {
  fill(byId("link"), word, () => [badge(tone, word)]);
  write(byId("banner"), warning);
  byId("banner").hidden = warning === "";
  document.body.classList.toggle("stale", warning !== "");
}

async function poll() {
  /** @type {{ready: boolean, channels: Row[]} | undefined} */
  const fleet = await ask("page/channels").catch(() => undefined);
  if (!fleet) {
    const since = heardAt ? ` since ${CLOCK.name(heardAt)}` : "";
    showLink("alarm", "Disconnected", `No answer from Ergoscope${since}. What you see is out of date. Trying again…`);
    document.title = "Disconnected · Ergoscope";
    return;
  }
  heardAt = Date.now() / 1000;
  if (fleet.ready) showLink("good", "Live", "");
  else showLink("idle", "Not ready", "Ergoscope is starting, or waiting for Kafka. What you see may be out of date.");
  /** @param {Row} row */
  const rank = (row) => TONES.findIndex(([tone]) => tone === condition(row).tone);
  const names = new Intl.Collator("en", { numeric: true });
  rows = fleet.channels.sort((a, b) => rank(a) - rank(b) || names.compare(a.channel, b.channel));
  showList();
  await showChannel();
}

function keepPolling() {
  poll().finally(() => setTimeout(keepPolling, POLL_MILLIS));
}

filter.addEventListener("input", showList);
addEventListener("hashchange", () => {
  showList();
  showChannel();
});
keepPolling();
