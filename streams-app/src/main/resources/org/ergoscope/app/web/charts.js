// The present against the baseline: the waveform and the spectrum.

/** @type {Curve[]} */
const COMPARED_CURVES = [
  { name: "baseline", ink: "baseline", width: 1.1 },
  { name: "present", ink: "present", width: 1.6 },
];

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
    curves: COMPARED_CURVES,
    data: [after.map((_, i) => i * step), before, after],
    describe: (_x, _y, i) => dotted([`baseline ${level(before[i])}`, `present ${level(after[i])}`]),
  };
}

/**
 * An axis of decimal logarithms, with a tick at whole powers of ten, and at 2 and 5 times those where there is room.
 * @param {string} label @param {number[]} logarithms @param {(value: number) => string} format @returns {Axis}
 */
function logarithmicAxis(label, logarithms, format) {
  return {
    label,
    range: steadyRange(logarithms),
    ticks([low, high], most) {
      if (3 * (high - low) > most + 1) return multiplesWithin([low, high], Math.ceil((high - low) / Math.max(2, most)));
      return multiplesWithin([Math.floor(low), high], 1)
        .flatMap((power) => [1, 2, 5].map((multiple) => power + Math.log10(multiple)))
        .filter((tick) => tick >= low && tick <= high);
    },
    labels: (ticks) => ticks.map((tick) => format(Number((10 ** tick).toPrecision(1)))),
  };
}

/** @param {Status} status @returns {Scene | undefined} */
function spectrumScene({ spectrum, unit, modes = [] }) {
  const bins = [...(spectrum?.frequencies.keys() ?? [])].filter((i) => spectrum?.frequencies[i]);
  if (!spectrum || bins.length < 2) return undefined;
  const [across, before, after] = [spectrum.frequencies, spectrum.baseline, spectrum.present].map((values) =>
    bins.map((i) => (values[i] > 0 ? Math.log10(values[i]) : null)),
  );
  const x = logarithmicAxis("frequency [Hz]", known(across), (value) => {
    const { prefix, factor } = prefixFor(value);
    return `${Number((value / factor).toPrecision(1))}${prefix}`;
  });
  return {
    x: { ...x, range: [across[0] ?? 0, across.at(-1) ?? 1] },
    y: logarithmicAxis(`${unit ?? "unit"}²/Hz`, known([...before, ...after]), (value) =>
      value.toExponential(0).replace("e+", "e").replace("-", "−"),
    ),
    curves: COMPARED_CURVES,
    data: [across, before, after],
    under: (canvas) => modes.forEach(({ frequency }) => canvas.upright(Math.log10(frequency), colour("dim"), [2, 3])),
    describe(_x, _y, i) {
      const [was, is] = [spectrum.baseline[bins[i]], spectrum.present[bins[i]]];
      return dotted([hertz(spectrum.frequencies[bins[i]]), `present ${figure(is, 2)}`, was > 0 && change(was, is)]);
    },
  };
}
