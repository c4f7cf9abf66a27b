// The phase portraits of the baseline and the present on common axes, their difference, and the fitted flows.

/** How far a flow's delay may be from the portrait's, as a share of it, for the two planes to be the same to the eye. */
const DELAY_TOLERANCE = 0.12;

/** @param {Flow | undefined} flow @param {number} delay */
function inPlane(flow, delay) {
  return flow && Math.abs(flow.delay / delay - 1) <= DELAY_TOLERANCE ? flow : undefined;
}

/**
 * The portraits' delay in seconds, or 0 when nothing suggests one. It is the monitor's own, unless a cycle of another
 * time scale has grown, which that would flatten into a line.
 * @param {Status} status @param {Flow | undefined} flow of the present
 */
function portraitDelay(status, flow) {
  const { pictures, present, waveform } = status;
  if (flow?.delay) return pictures && inPlane(flow, pictures.delay) ? pictures.delay : flow.delay;
  const frequency = pictures ? newCycle(status) : present?.frequency;
  if (!frequency || !waveform?.rate) return pictures?.delay ?? 0;
  return Math.max(1, Math.round(waveform.rate / frequency / 4)) / waveform.rate;
}

/**
 * Paints a value for each bin: in the baseline's colour below zero and the present's above, fully at -1 and 1.
 * @param {Canvas} canvas @param {Float64Array} values
 */
function paintBins({ context, box }, values) {
  const [below, above, peak] = ["baseline", "present", "peak"].map(rgb);
  const image = new ImageData(BINS, BINS);
  values.forEach((value, bin) => {
    const size = Math.abs(value);
    if (size < 0.01) return;
    const hue = blend(value < 0 ? below : above, peak, Math.max(0, Math.min(0.5, 0.5 * (size - 1))));
    image.data.set([...hue, 255 * Math.min(1, size)], 4 * bin);
  });
  const sheet = Object.assign(document.createElement("canvas"), { width: BINS, height: BINS });
  sheet.getContext("2d")?.putImageData(image, 0, 0);
  context.imageSmoothingQuality = "high";
  context.drawImage(sheet, box.left, box.top, box.width, box.height);
}

/**
 * The model's orbit without noise, and its velocity at states of the data. Arrows that would overlap are left out.
 * @param {Canvas} canvas @param {Flow} flow
 */
function paintFlow(canvas, { arrows, orbit }) {
  const { context, hair, box } = canvas;
  canvas.line(orbit, `${colour("text")}99`, 0.7);
  const longest = box.width / 13;
  const fastest = Math.max(...arrows.map(([, , u, v]) => Math.hypot(u, v)));
  /** @type {Point[]} */
  const taken = [];
  context.beginPath();
  for (const [x, y, u, v] of arrows) {
    const [left, top] = [canvas.x(x), canvas.y(y)];
    if (taken.some(([a, b]) => Math.hypot(a - left, b - top) < 1.25 * longest)) continue;
    taken.push([left, top]);
    const angle = Math.atan2(-v * box.height, u * box.width);
    const length = longest * (0.35 + (0.65 * Math.hypot(u, v)) / fastest);
    /** @param {Point} from @param {number} turn @param {number} distance @returns {Point} */
    const ahead = ([a, b], turn, distance) => [
      a + distance * Math.cos(angle + turn),
      b + distance * Math.sin(angle + turn),
    ];
    const tip = ahead([left, top], 0, length / 2);
    context.moveTo(...ahead(tip, 0, -length));
    context.lineTo(...tip);
    context.moveTo(...ahead(tip, 0.5, -5 * hair));
    context.lineTo(...tip);
    context.lineTo(...ahead(tip, -0.5, -5 * hair));
  }
  context.lineCap = context.lineJoin = "round";
  Object.assign(context, { strokeStyle: `${colour("panel")}b0`, lineWidth: 3.2 * hair }).stroke();
  Object.assign(context, { strokeStyle: colour("text"), lineWidth: 1.3 * hair }).stroke();
}

/** @param {number[][]} centres @param {number} x @param {number} y */
function nearestCell(centres, x, y) {
  const distances = centres.map(([a, b]) => Math.hypot(a - x, b - y));
  return distances.indexOf(Math.min(...distances));
}

/**
 * The scenes of the baseline, the present and their difference. Each measure is coloured against its own peak, so a
 * quiet point and a wide cycle can be seen together.
 * @param {(Trace | undefined)[]} traces of the baseline and the present
 * @param {string | undefined} unit @param {number} delay in seconds
 * @param {{flows?: (Flow | undefined)[], centres?: number[][], previous?: Interval}} extras the flows of the two, the
 *     mesh's cells in this plane, and the range that was last shown
 * @returns {Scene[]}
 */
function portraitScenes(traces, unit, delay, { flows = [], centres = [], previous } = {}) {
  const clouds = traces.map((trace) => delayVectors(trace, delay));
  const range = steadyRange(clouds.flat(2), previous);
  const width = Math.max(...clouds.map((points, i) => bandwidth(points, range, latticeStep(traces[i]))));
  const [before, after] = clouds.map((points) => rootDensity(points, range, width));
  const [fullBefore, fullAfter] = [before, after].map(fullColour);
  // Two short excerpts of one regime differ a little. A wider kernel and a steeper scale keep that faint.
  const [was, is] = clouds.map((points) => rootDensity(points, range, 1.8 * width));
  const images = [
    before.map((root) => -root / fullBefore),
    after.map((root) => root / fullAfter),
    is
      .map((root, bin) => (root - was[bin]) / (root > was[bin] ? fullAfter : fullBefore))
      .map((gain) => gain * Math.min(1, 1.5 * Math.abs(gain))),
  ];
  const ticks = () => roundTicks(range, 7);
  return images.map((values, i) => ({
    x: { ...signalAxis("x(t)", unit, range), ticks },
    y: { ...signalAxis(`x(t − ${duration(delay)})`, unit, range), ticks },
    square: true,
    over(canvas) {
      paintBins(canvas, values);
      if (flows[i]) paintFlow(canvas, flows[i]);
    },
    describe: (x, y) =>
      dotted([
        `${figure(x)}, ${withUnit(y, unit)}`,
        centres[0]?.length > 1 && `nearest cell ${nearestCell(centres, x, y) + 1}`,
      ]),
  }));
}
