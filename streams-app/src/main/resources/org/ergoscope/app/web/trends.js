// The pictures over time: the score, the trend and the stability margin. A point of these may stand for many statuses,
// so each is drawn with the band from its lowest to its highest value.

/** How many statistics are drawn beside the score: those that came nearest to the threshold. */
const STATISTICS_DRAWN = 3;
const STATISTIC_INKS = ["good", "other", "spare", "baseline", "text"];

/** Points further apart than this many usual intervals are not joined: the channel was silent between them. */
const BREAK_INTERVALS = 8;

/** @param {(number | null)[]} values */
function known(values) {
  return values.filter((value) => value !== null);
}

/** The trend with an empty point in each long silence. @param {Trend} trend @returns {Trend} */
function withBreaks({ time, figures }) {
  const intervals = time.slice(1).map((now, i) => now - time[i]);
  const longest = BREAK_INTERVALS * [...intervals].sort((a, b) => a - b)[intervals.length >> 1];
  /** @template T @param {T[]} values @param {(i: number) => T} filler */
  const broken = (values, filler) =>
    values.flatMap((value, i) => (intervals[i] > longest ? [value, filler(i)] : [value]));
  const entries = Object.entries(figures).map(([name, { low, high }]) => [
    name,
    { low: broken(low, () => null), high: broken(high, () => null) },
  ]);
  return { time: broken(time, (i) => time[i] + intervals[i] / 2), figures: Object.fromEntries(entries) };
}

/** @param {Trend} trend @param {string} name @returns {Extremes} */
function extremesOf({ time, figures }, name) {
  return figures[name] ?? { low: time.map(() => null), high: time.map(() => null) };
}

/** @param {Extremes} extremes */
function middle({ low, high }) {
  return low.map((value, i) => (value === null ? null : (value + (high[i] ?? value)) / 2));
}

/** @param {Extremes} extremes @param {number} i @param {(value: number | undefined) => string} format */
function rangeText({ low, high }, i, format) {
  const [from, to] = [low[i], high[i]].map((value) => format(value ?? undefined));
  return from === to ? from : `${from} to ${to}`;
}

/**
 * The stretches of time during which an alert was raised, each with its tone.
 * @param {ChannelEvent[]} events in order @param {string[]} standing the kinds that are raised now @param {Interval} range
 */
function alertSpans(events, standing, [first, last]) {
  /** @type {{kind: string, span: Interval}[]} */
  const spans = [];
  /** @type {Map<string, number>} */
  const since = new Map();
  for (const { kind = "", state, time } of events.filter(({ type }) => type === "alert")) {
    if (state === "raised") {
      since.set(kind, epochSeconds(time));
    } else {
      spans.push({ kind, span: [since.get(kind) ?? first, epochSeconds(time)] });
      since.delete(kind);
    }
  }
  // One that was raised before the oldest event that is listed.
  for (const kind of standing) if (!events.some((event) => event.kind === kind && event.state)) since.set(kind, first);
  for (const [kind, start] of since) spans.push({ kind, span: [start, last] });
  return spans.map(({ kind, span }) => ({ tone: toneOf([kind]), span }));
}

/** What the three pictures share: the axis of time, the shaded alerts, and a tick for each other event. */
class TimeFrame {
  /** @param {View} view @param {Timeline} timeline */
  constructor(view, timeline) {
    this.view = view;
    this.trend = withBreaks(view.trend);
    this.now = epochSeconds(view.status.time);
    this.time = this.trend.time;
    this.x = timeline.axis([this.time[0] ?? this.now, Math.max(this.time.at(-1) ?? this.now, this.now)]);
    this.ticks = view.events
      .filter(({ state }) => state !== "cleared")
      .map(({ time, kind }) => ({
        time: epochSeconds(time),
        ink: kind ? colour(toneOf([kind])) : `${colour("dim")}80`,
      }));
    /** @param {number} i */
    this.name = (i) => timeline.name(this.time[i]);
  }

  /** @param {Canvas} canvas */
  mark(canvas) {
    const { events, status } = this.view;
    const [bottom, top] = canvas.scene.y.range;
    for (const { tone, span } of alertSpans(events, status.alerts, this.x.range)) {
      canvas.rectangle(span, [bottom, top], `${colour(tone)}26`);
    }
    for (const { time, ink } of this.ticks) canvas.rectangle([time, time], [top - 0.06 * (top - bottom), top], ink);
    // A report marks the moment that its other pictures show.
    if (this.now < (this.time.at(-1) ?? 0)) canvas.upright(this.now, colour("present"));
  }

  /** @param {Canvas} canvas @param {Extremes} extremes @param {string} ink @param {Axis} [axis] */
  band(canvas, { low, high }, ink, axis = canvas.scene.y) {
    const [bottom, top] = canvas.scene.y.range;
    /** @param {number} value */
    const height = (value) => bottom + (top - bottom) * within(axis.range, value);
    const paint = `${colour(ink)}55`;
    /** @param {number} i @param {number} side */
    const edge = (i, side) =>
      (this.time[i] + (typeof low[i + side] === "number" ? this.time[i + side] : this.time[i])) / 2;
    low.forEach((value, i) => {
      if (value !== null) canvas.rectangle([edge(i, -1), edge(i, 1)], [height(value), height(high[i] ?? value)], paint);
    });
  }
}

/** @param {TimeFrame} frame @returns {Scene | undefined} */
function scoreScene(frame) {
  const { trend } = frame;
  const score = extremesOf(trend, "score").high;
  if (known(score).length === 0) return undefined;
  const statistics = Object.keys(trend.figures)
    .filter((name) => name.startsWith("score_"))
    .sort()
    .map((name, i) => ({
      curve: {
        name: name.slice("score_".length).replaceAll("_", " "),
        ink: STATISTIC_INKS[i % STATISTIC_INKS.length],
        dashed: i >= STATISTIC_INKS.length,
        width: 1.3,
      },
      values: trend.figures[name].high,
      peak: Math.max(...known(trend.figures[name].high)),
    }));
  const nearest = [...statistics].sort((a, b) => b.peak - a.peak).slice(0, STATISTICS_DRAWN);
  const drawn = statistics.filter((each) => nearest.includes(each));
  return {
    x: frame.x,
    y: { label: "score", range: [0, Math.max(1.5, 1.1 * Math.max(...known(score)))] },
    curves: [{ name: "score", ink: "dim", width: 1, filled: true }, ...drawn.map(({ curve }) => curve)],
    data: [frame.time, score, ...drawn.map(({ values }) => values)],
    under: (canvas) => frame.mark(canvas),
    over: (canvas) => canvas.level(1, "threshold", colour("alarm")),
    describe(_x, _y, i) {
      const highest = statistics
        .filter(({ values }) => values[i])
        .sort((a, b) => (b.values[i] ?? 0) - (a.values[i] ?? 0));
      const lines = highest
        .slice(0, STATISTICS_DRAWN)
        .map(({ curve, values }) => `${curve.name} ${figure(values[i], 2)}`);
      return [dotted([frame.name(i), `score ${figure(score[i], 2)}`]), ...lines].join("\n");
    },
  };
}

/** @param {TimeFrame} frame @returns {Scene | undefined} */
function trendScene(frame) {
  const [mean, rms, frequency] = ["mean", "rms", "frequency"].map((name) => extremesOf(frame.trend, name));
  if (known(rms.high).length === 0) return undefined;
  const { unit } = frame.view.status;
  const { prefix, factor } = prefixFor(Math.max(0, ...known(frequency.high)));
  /** A frequency of 0 is no cycle. @param {(number | null)[]} values */
  const scaled = (values) =>
    values.map((value, i) => (frequency.high[i] ? (value || frequency.high[i]) / factor : null));
  const cycles = { low: scaled(frequency.low), high: scaled(frequency.high) };
  // At least a tenth of the frequency is in view, so that the estimate's scatter does not look like a change.
  const reach = [...known(cycles.low).map((value) => 0.95 * value), ...known(cycles.high).map((value) => 1.05 * value)];
  const right = { label: `${prefix}Hz`, range: steadyRange(reach) };
  /** @param {number | undefined} value */
  const level = (value) => withUnit(value, unit);
  return {
    x: frame.x,
    y: signalAxis("level", unit, steadyRange([0, ...known([...mean.low, ...mean.high, ...rms.high])])),
    right,
    curves: [
      { name: "mean", ink: "text", width: 1.4 },
      { name: "RMS", ink: "good", width: 1.4 },
      { name: "frequency", ink: "other", width: 1.4, dashed: true, right: true },
    ],
    data: [frame.time, ...[mean, rms, cycles].map(middle)],
    under(canvas) {
      frame.mark(canvas);
      frame.band(canvas, mean, "text");
      frame.band(canvas, rms, "good");
      frame.band(canvas, cycles, "other", right);
    },
    describe: (_x, _y, i) =>
      [
        frame.name(i),
        `mean ${rangeText(mean, i, level)}`,
        `RMS ${rangeText(rms, i, level)}`,
        rangeText(frequency, i, hertz),
      ].join("\n"),
  };
}

/** @param {TimeFrame} frame @returns {Scene | undefined} */
function marginScene(frame) {
  const [rate, lower, upper] = ["", "_low", "_high"].map((end) => extremesOf(frame.trend, `growth_rate${end}`));
  if (known(rate.high).length === 0) return undefined;
  const interval = {
    low: lower.low.map((value, i) => value ?? rate.low[i]),
    high: upper.high.map((value, i) => value ?? rate.high[i]),
  };
  const first = frame.view.status.margin?.baseline_growth_rate;
  // One vague interval must not flatten the curve, so the axis follows the rates and leaves room round them.
  const reach = known([...rate.low, ...rate.high]).map((value) => 1.25 * value);
  return {
    x: frame.x,
    y: signalAxis("growth", "1/s", steadyRange([0, first ?? 0, ...reach, -0.2 * Math.min(...reach)])),
    curves: [{ name: "growth rate, with its 90 % interval", ink: "present", width: 1.5 }],
    data: [frame.time, middle(rate)],
    under(canvas) {
      frame.mark(canvas);
      frame.band(canvas, interval, "present");
    },
    over(canvas) {
      canvas.level(0, "onset", colour("alarm"));
      if (first !== undefined) canvas.level(first, "", colour("baseline"));
    },
    describe: (_x, _y, i) =>
      [frame.name(i), rangeText(rate, i, perSecond), `within ${rangeText(interval, i, perSecond)}`].join("\n"),
  };
}
