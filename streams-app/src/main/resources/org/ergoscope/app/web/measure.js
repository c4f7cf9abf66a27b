// The occupation measure of a waveform in the plane (x(t), x(t - delay)). Nothing here draws.

/** Bins along each side of a portrait. */
const BINS = 160;

/** A trace's samples in the signal's units, with NaN for gaps. @param {Trace | undefined} trace */
function samplesOf(trace) {
  if (!trace || "samples" in trace) return trace?.samples ?? [];
  return Array.from(atob(trace.values), (letter) => {
    const level = letter.charCodeAt(0);
    return level === 255 ? NaN : trace.offset + trace.scale * level;
  });
}

/**
 * The present frequency when a strong cycle has grown that the baseline's time scale does not suit, and otherwise 0.
 * @param {{baseline?: Summary, present?: Summary}} status
 */
function newCycle({ baseline, present }) {
  if (!baseline || !present || present.rms < 2 * baseline.rms) return 0;
  return Math.abs(Math.log2(present.frequency / baseline.frequency)) > 0.7 ? present.frequency : 0;
}

/** From this many samples to a delay, the motion between two samples is nearly straight. */
const SMOOTH_LAG = 5;

/**
 * The delay vectors of a trace. None spans a gap. Points are added between the samples of a smooth trace, since the
 * fast parts of a cycle would otherwise be a string of beads.
 * @param {Trace | undefined} trace @param {number} delay in seconds
 */
function delayVectors(trace, delay) {
  const samples = samplesOf(trace);
  const lag = Number((delay * (trace?.rate ?? 0)).toFixed(6));
  const between = lag >= SMOOTH_LAG ? [2 / 3, 1 / 3, 0] : [0];
  /** @param {number} place */
  const at = (place) => {
    const [before, after] = [samples[Math.floor(place)], samples[Math.ceil(place)]];
    return before + (place % 1) * (after - before);
  };
  /** @type {Point[]} */
  const points = [];
  let run = 0;
  samples.forEach((value, i) => {
    run = Number.isNaN(value) ? 0 : run + 1;
    for (const back of between.filter((step) => step + lag <= run - 1)) points.push([at(i - back), at(i - back - lag)]);
  });
  return points;
}

/** The usual distance between neighbouring values of a trace: its converter's step. @param {Trace | undefined} trace */
function latticeStep(trace) {
  const levels = [...new Set(samplesOf(trace).filter(Number.isFinite))].sort((a, b) => a - b);
  const steps = levels.slice(1).map((level, i) => level - levels[i]);
  return levels.length > 4 ? steps.sort((a, b) => a - b)[steps.length >> 1] : 0;
}

/**
 * An interval that holds the values with a margin. The previous one is kept while it suits, so live axes hold still.
 * @param {number[]} values @param {Interval} [previous] @returns {Interval}
 */
function steadyRange(values, previous) {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const low = finite.reduce((a, b) => Math.min(a, b));
  const high = finite.reduce((a, b) => Math.max(a, b));
  const span = high - low || Math.abs(high) || 1;
  if (previous && previous[0] < low && high < previous[1] && previous[1] - previous[0] < 1.5 * span) return previous;
  return [low - 0.09 * span, high + 0.09 * span];
}

/**
 * The width, in bins, of the kernel that smooths the points. A thin loop gets a narrow one; a cloud, whose points lie
 * far apart, and a coarse converter, whose points lie on a lattice, get a wider one.
 * @param {Point[]} points @param {Interval} range @param {number} lattice in the signal's units
 */
function bandwidth(points, [low, high], lattice) {
  const bin = (high - low) / BINS;
  const coarse = 4;
  const visited = new Set(points.map((point) => point.map((value) => Math.floor(value / bin / coarse)).join()));
  const spacing = coarse * Math.sqrt(visited.size / Math.max(1, points.length));
  return Math.min(6, Math.max(1, (0.6 * lattice) / bin, 1.1 * spacing));
}

/**
 * The square root of the points' smoothed share in each bin, by rows from the top. The root is what the Hellinger
 * distance compares, and it keeps the fast parts of a cycle visible beside the slow ones.
 * @param {Point[]} points @param {Interval} range @param {number} width of the Gaussian kernel, in bins
 */
function rootDensity(points, [low, high], width) {
  const shares = new Float64Array(BINS * BINS);
  const reach = Math.ceil(3.6 * width);
  const weight = 1 / (2 * Math.PI * width * width * points.length);
  for (const [x, y] of points) {
    const u = ((x - low) / (high - low)) * BINS - 0.5;
    const v = ((high - y) / (high - low)) * BINS - 0.5;
    for (let row = Math.max(0, Math.ceil(v - reach)); row <= Math.min(BINS - 1, v + reach); row++) {
      for (let column = Math.max(0, Math.ceil(u - reach)); column <= Math.min(BINS - 1, u + reach); column++) {
        shares[row * BINS + column] += weight * Math.exp(-((column - u) ** 2 + (row - v) ** 2) / (2 * width * width));
      }
    }
  }
  return shares.map(Math.sqrt);
}

/**
 * The root density that gets full colour: the densest bins, holding 30 % of the time, lie above it. The highest bin
 * would not do, since a relaxation cycle rests in one corner.
 * @param {Float64Array} roots
 */
function fullColour(roots) {
  let held = 0;
  const falling = roots.slice().sort().reverse();
  return falling.find((root) => (held += root * root) >= 0.3) || 1;
}
