// The flight recorder's view: the raw samples round one event, and the portraits before and after its onset.

/** Columns of the whole waveform. Each is drawn from its lowest to its highest sample, so a spark always shows. */
const ENVELOPE_COLUMNS = 900;
const CLOSE_UP_CYCLES = 16;
const PORTRAIT_CYCLES = 80;

/**
 * A capture's runs end to end, with one NaN in the place of each pause.
 * @param {Capture} capture
 */
function joinRuns({ runs, event }) {
  const single = runs.every(({ rate }) => rate === 0);
  const intervals = runs.slice(1).map(({ time }, i) => time - runs[i].time);
  const step = single
    ? intervals.sort((a, b) => a - b)[intervals.length >> 1] || 1
    : 1 / (runs.findLast(({ rate }) => rate > 0)?.rate ?? 1);
  /** @type {number[]} */
  const samples = [];
  const starts = runs.map(({ values }, i) => {
    if (i > 0 && !single) samples.push(NaN);
    const start = samples.length;
    const floats = new Float32Array(Uint8Array.from(atob(values), (letter) => letter.charCodeAt(0)).buffer);
    for (const value of floats) samples.push(Number.isFinite(value) ? value : NaN);
    return start;
  });
  /** Where a sample of the channel lies here, or else the next one that was kept. @param {number} sample */
  const placeOf = (sample) => {
    const run = runs.findLastIndex((each) => each.sample <= sample);
    const end = (starts[run + 1] ?? samples.length) - 1;
    return run < 0 ? 0 : Math.min(end, starts[run] + sample - runs[run].sample);
  };
  const pauses = single ? [] : starts.slice(1).map((start) => start - 1);
  return { samples, step, pauses, onset: placeOf(event.onset ?? event.sample), decision: placeOf(event.sample) };
}

/** The samples in a cycle, by the crossings of their mean; Infinity when there are none. @param {number[]} samples */
function crossingPeriod(samples) {
  const finite = samples.filter(Number.isFinite);
  const mean = finite.reduce((sum, value) => sum + value, 0) / finite.length;
  return finite.length / finite.filter((value, i) => value >= mean && finite[i - 1] < mean).length;
}

class CapturePanel {
  constructor() {
    this.whole = new Plot("capture-whole");
    this.detail = new Plot("capture-detail");
    this.portraits = [new Plot("capture-before"), new Plot("capture-after")];
    this.slider = inputById("capture-place");
    this.id = "";
    this.redraw = () => {};
    this.slider.addEventListener("input", () => this.redraw());
  }

  /** @param {Capture} capture */
  show(capture) {
    const { event, unit } = capture;
    const joined = joinRuns(capture);
    const { samples, step, onset } = joined;
    const frequency = newCycle({ baseline: event.before, present: event.after }) || event.before?.frequency;
    const period = frequency ? 1 / (frequency * step) : Math.min(crossingPeriod(samples), samples.length / 16);
    const closeUp = Math.max(100, CLOSE_UP_CYCLES * period, (4 * (event.duration ?? 0)) / step);
    this.showHeading(capture, samples.length - joined.pauses.length, step);
    this.slider.max = `${samples.length - 1}`;
    if (event.id !== this.id) this.slider.value = `${onset}`;
    this.id = event.id;
    this.redraw = () => {
      const first = Math.round(
        Math.max(0, Math.min(this.slider.valueAsNumber - closeUp / 2, samples.length - closeUp)),
      );
      /** @type {Interval} */
      const shown = [first, Math.min(samples.length, first + Math.round(closeUp))];
      this.whole.show(recordedScene(joined, unit, [0, samples.length], shown));
      this.detail.show(recordedScene(joined, unit, shown));
    };
    this.redraw();
    this.showPortraits(joined, period, capture);
  }

  /** @param {Capture} capture @param {number} length @param {number} step */
  showHeading({ event, observable, runs }, length, step) {
    const { tone, text } = eventTitle(event);
    write(byId("capture-channel"), event.channel);
    byId("capture-channel").setAttribute("href", addressOf({ channel: event.channel }));
    byId("capture-csv").setAttribute("href", `captures/${encodeURIComponent(event.id)}.csv`);
    fill(byId("capture-kind"), text, () => [badge(tone, text)]);
    write(byId("capture-time"), CLOCK.name(epochSeconds(event.time)));
    write(byId("capture-message"), event.message);
    write(byId("capture-evidence"), evidence(event));
    const onset = event.onset ?? event.sample;
    const kept = runs.some(({ sample, values }) => sample <= onset && onset <= sample + (3 * values.length) / 16);
    write(
      byId("capture-facts"),
      dotted([
        observable !== "value" && observable,
        `${count(length)} samples at ${prefixed(1 / step, "S/s")}`,
        !kept && "the onset itself was not kept",
      ]),
    );
  }

  /** @param {JoinedRuns} joined @param {number} period in samples @param {Capture} capture */
  showPortraits({ samples, step, onset }, period, { event, unit }) {
    const length = Math.round(Math.max(2048, Math.min(8192, PORTRAIT_CYCLES * period)));
    const after = event.type === "transient" ? onset : Math.max(onset, samples.length - length);
    const stretches = [samples.slice(Math.max(0, onset - length), onset), samples.slice(after, after + length)];
    const lag = Math.max(1, Math.round(period / 4));
    const traces = stretches.map((stretch) => ({ rate: 1 / step, samples: stretch }));
    const scenes = portraitScenes(traces, unit, lag * step);
    this.portraits.forEach((plot, i) =>
      stretches[i].length > 2 * lag ? plot.show(scenes[i]) : plot.blank("Too few samples were kept"),
    );
  }
}

/**
 * Samples from one place to another, in the baseline's colour up to the onset.
 * @param {JoinedRuns} joined @param {string | undefined} unit @param {Interval} places
 * @param {Interval} [lit] the places of the close-up
 * @returns {Scene}
 */
function recordedScene({ samples, step, onset, decision, pauses }, unit, [first, end], lit) {
  const time = timeUnitFor((end - first) * step);
  /** @param {number} place */
  const at = (place) => ((place - onset) * step) / time.factor;
  const stride = Math.ceil((end - first) / ENVELOPE_COLUMNS);
  /** @type {Point[][]} */
  const lines = [[]];
  for (let place = first; place < end; place += stride) {
    const column = samples.slice(place, Math.min(end, place + stride)).filter(Number.isFinite);
    const line = lines[lines.length - 1];
    if (column.length > 0) line.push([at(place), Math.min(...column)], [at(place), Math.max(...column)]);
    if (column.length === 0) lines.push([]);
    else if (place - stride < onset && place >= onset) lines.push(line.splice(-2, 2, ...line.slice(-2)));
  }
  const y = signalAxis("x", unit, steadyRange(lines.flat().map(([, value]) => value)));
  const name = pauses.length > 0 ? "time from the onset, without the pauses" : "time from the onset";
  return {
    x: { label: axisName(name, time.unit), range: [at(first), at(Math.max(first + 1, end - 1))] },
    y,
    under(canvas) {
      if (lit) canvas.rectangle([at(lit[0]), at(lit[1])], y.range, `${colour("text")}26`);
      for (const pause of pauses) canvas.upright(at(pause), colour("dim"), [2, 3]);
    },
    over(canvas) {
      for (const line of lines) canvas.line(line, colour(line[0]?.[0] < 0 ? "baseline" : "present"), 1.2);
      canvas.upright(0, colour("text"), [6, 4]);
      canvas.note("onset", canvas.x(0), canvas.box.top + 18 * canvas.hair, colour("text"));
      if (decision === onset) return;
      canvas.upright(at(decision), colour("alarm"), [6, 4]);
      canvas.note("decided", canvas.x(at(decision)), canvas.box.top + canvas.box.height, colour("alarm"));
    },
    describe(x) {
      const value = samples[Math.round(onset + (x * time.factor) / step)];
      return dotted([`${figure(x, 4)} ${time.unit}`, Number.isFinite(value) && withUnit(value, unit)]);
    },
  };
}
