// The pictures over time: the drift score, the waveform and the trend.

/** @type {(Curve & {name: Figure})[]} */
const DRIFT_CURVES = [
  { name: "score", ink: "dim", width: 1, filled: true },
  { name: "occupation", ink: "good", width: 1.5 },
  { name: "transitions", ink: "other", width: 1.5, dashed: true },
  { name: "frequency", ink: "text", width: 1.2 },
  { name: "harmonics", ink: "spare", width: 1.2, dashed: true },
];

/** @type {Curve[]} */
const WAVEFORM_CURVES = [
  { name: "baseline", ink: "baseline", width: 1.1 },
  { name: "present", ink: "present", width: 1.6 },
];

/** @type {Curve[]} */
const TREND_CURVES = [
  { name: "mean", ink: "text", width: 1.4 },
  { name: "RMS", ink: "good", width: 1.4 },
  { name: "freq.", ink: "other", width: 1.4, dashed: true, right: true },
];

/**
 * The stretches of time during which an alert was raised.
 * @param {ChannelEvent[]} events in order @param {Interval} range
 */
function alertSpans(events, [first, last]) {
  /** @type {Interval[]} */
  const spans = [];
  /** @type {Map<string | undefined, number>} */
  const since = new Map();
  for (const { kind, state, time } of events.filter(({ type }) => type === "alert")) {
    if (state === "raised") {
      since.set(kind, epochSeconds(time));
    } else {
      spans.push([since.get(kind) ?? first, epochSeconds(time)]);
      since.delete(kind);
    }
  }
  return spans.concat([...since.values()].map((start) => [start, last]));
}

/** Shades the alerts, and marks the moment that the other pictures show. @param {Canvas} canvas @param {View} view */
function markTimes(canvas, { events, status, history }) {
  const { x, y } = canvas.scene;
  for (const span of alertSpans(events, x.range)) canvas.rectangle(span, y.range, `${colour("alarm")}1c`);
  const now = epochSeconds(status.time);
  if (status.sample < (history.sample.at(-1) ?? 0)) {
    canvas.line(
      [
        [now, y.range[0]],
        [now, y.range[1]],
      ],
      colour("present"),
      1.5,
    );
  }
}

/** @param {(number | null)[]} values */
function known(values) {
  return values.filter((value) => value !== null);
}

/** @param {View} view @param {Timeline} timeline @returns {Scene} */
function driftScene(view, timeline) {
  const { time, score } = view.history;
  const columns = DRIFT_CURVES.map(({ name }) => view.history[name]);
  const x = timeline.axis(time);
  return {
    x,
    y: { label: "score", range: [0, Math.max(1.5, 1.1 * Math.max(...known(score)))] },
    data: [time, ...columns],
    under: (canvas) => markTimes(canvas, view),
    over(canvas) {
      canvas.line(
        [
          [x.range[0], 1],
          [x.range[1], 1],
        ],
        colour("alarm"),
        1.2,
        [6, 4],
      );
      canvas.note("threshold", canvas.box.left, canvas.y(1), colour("alarm"));
    },
    describe: (_x, _y, i) =>
      dotted([timeline.name(time[i]), ...DRIFT_CURVES.map(({ name }, k) => `${name} ${figure(columns[k][i], 2)}`)]),
  };
}

/** @param {View} view @param {Timeline} timeline @returns {Scene} */
function trendScene(view, timeline) {
  const { time, signal_mean: mean, signal_rms: rms, signal_frequency: frequency } = view.history;
  const { unit } = view.status;
  const highest = Math.max(0, ...known(frequency));
  const { prefix, factor } = prefixFor(highest);
  const cycles = frequency.map((value) => (value ? value / factor : null));
  return {
    x: timeline.axis(time),
    y: signalAxis("level", unit, steadyRange([0, ...known(mean), ...known(rms)])),
    // At least a tenth of the frequency is in view, so that the estimate's scatter does not look like a change.
    right: { label: `${prefix}Hz`, range: steadyRange(known(cycles).flatMap((value) => [0.95 * value, 1.05 * value])) },
    data: [time, mean, rms, cycles],
    under: (canvas) => markTimes(canvas, view),
    describe: (_x, _y, i) =>
      [
        timeline.name(time[i]),
        `mean ${withUnit(mean[i] ?? undefined, unit)}`,
        `RMS ${withUnit(rms[i] ?? undefined, unit)}`,
        hertz(frequency[i] ?? undefined),
      ].join("\n"),
  };
}

/**
 * Like an oscilloscope's trigger: the latest rising crossing of the mean that has a whole sweep after it with no gap.
 * @param {number[]} samples @param {number} sweep in samples
 */
function trigger(samples, sweep) {
  const finite = samples.filter(Number.isFinite);
  const mean = finite.reduce((sum, value) => sum + value, 0) / finite.length;
  let run = 0;
  for (let i = samples.length - 1; i > 0; i--) {
    run = Number.isNaN(samples[i]) ? 0 : run + 1;
    if (run >= sweep && samples[i - 1] < mean && samples[i] >= mean) return i;
  }
  return Math.max(0, samples.length - sweep);
}

/**
 * Eight cycles of the present over as much of the baseline, or all that there is of a signal with no cycle.
 * @param {Status} status @param {Trace} trace @param {Interval} [previous] @returns {Scene}
 */
function waveformScene(status, trace, previous) {
  const { pictures, baseline, present, unit } = status;
  const recent = samplesOf(trace);
  const frequency = newCycle(status) || baseline?.frequency || present?.frequency;
  const sweep = Math.min(recent.length, frequency ? Math.ceil((8 * trace.rate) / frequency) : Infinity);
  const start = trigger(recent, sweep);
  const after = recent.slice(start, start + sweep);
  const learnt = samplesOf(pictures?.waveform);
  const stretch = (pictures?.waveform.rate ?? trace.rate) / trace.rate;
  const origin = trigger(learnt, Math.ceil(sweep * stretch));
  const before = after.map((_, i) => learnt[origin + Math.round(i * stretch)] ?? NaN);
  const span = Math.max(1, sweep - 1);
  const time = trace.rate > 0 ? timeUnitFor(span / trace.rate) : undefined;
  const step = time ? 1 / trace.rate / time.factor : 1;
  /** @param {number} value */
  const level = (value) => withUnit(Number.isNaN(value) ? undefined : value, unit);
  return {
    x: { label: time ? axisName("time", time.unit) : "samples", range: [0, span * step] },
    y: signalAxis("x", unit, steadyRange([...before, ...after], previous)),
    data: [after.map((_, i) => i * step), before, after],
    describe: (_x, _y, i) => dotted([`baseline ${level(before[i])}`, `present ${level(after[i])}`]),
  };
}
