// What all pictures share: the theme's colours, axes, resizing and the readout under the pointer.

/** @type {Record<string, string>} */
const COLOURS = {};

/** @param {string} name */
function colour(name) {
  return (COLOURS[name] ??= getComputedStyle(document.body).getPropertyValue(`--${name}`).trim());
}

/** @param {string} name */
function rgb(name) {
  const hex = colour(name);
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

/** @param {number[]} from @param {number[]} to @param {number} share */
function blend(from, to, share) {
  return from.map((part, i) => part + share * (to[i] - part));
}

/** In CSS pixels. */
function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** Tick labels with the fewest decimals that tell them apart. @param {number[]} ticks */
function tickLabels(ticks) {
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : 1;
  const decimals = Math.min(15, Math.max(0, -Math.floor(Math.log10(step) + 1e-3)));
  return ticks.map((tick) => (Math.abs(tick) < step / 2 ? "0" : tick.toFixed(decimals).replace("-", "−")));
}

/**
 * An axis in the signal's units, with a power of ten in its name where the ticks would be mostly zeros.
 * @param {string} name @param {string | undefined} unit @param {Interval} range @returns {Axis}
 */
function signalAxis(name, unit, range) {
  const size = Math.max(...range.map(Math.abs));
  const power = size < 1e-2 || size >= 1e4 ? 3 * Math.floor(Math.log10(size) / 3) : 0;
  const raised = `${power}`.replace(/./g, (sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)]));
  return {
    label: axisName(name, [power !== 0 && `10${raised}`, unit].filter(Boolean).join(" ")),
    range,
    labels: (ticks) => tickLabels(ticks.map((tick) => tick / 10 ** power)),
  };
}

/** Blanks labels evenly until the rest fit. @param {string[]} labels @param {number} room between two ticks, in pixels */
function thinned(labels, room) {
  const every = Math.ceil((widthOf(labels) + 0.4 * rem()) / room) || 1;
  return labels.map((label, i) => (i % every === 0 ? label : ""));
}

/** About the width of the longest label, in pixels. @param {string[]} labels */
function widthOf(labels) {
  return 0.52 * rem() * Math.max(2, ...labels.map((label) => label.length));
}

/**
 * At least two round ticks, at any magnitude: uPlot's own give up on very small and very large units.
 * @param {Interval} range @param {number} most that there is room for @returns {number[]}
 */
function roundTicks([low, high], most) {
  const least = (high - low) / Math.max(2, most);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
  const ticks = multiplesWithin([low, high], step);
  return ticks.length < 2 && most < 5 ? roundTicks([low, high], most + 1) : ticks;
}

/** @param {Interval} range @param {number} step */
function multiplesWithin([low, high], step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** The pixels of a plot's canvas by the values on its x and y axes, for what is painted by hand. */
class Canvas {
  /** @param {uPlot} plot @param {Scene} scene */
  constructor(plot, scene) {
    this.context = plot.ctx;
    this.box = plot.bbox;
    this.scene = scene;
    /** A thin line's width. */
    this.hair = (rem() / 13) * devicePixelRatio;
  }

  /** @param {number} value */
  x(value) {
    return this.box.left + this.box.width * within(this.scene.x.range, value);
  }

  /** @param {number} value */
  y(value) {
    return this.box.top + this.box.height * (1 - within(this.scene.y.range, value));
  }

  /** @param {Point[]} points @param {string} stroke @param {number} width in hairs @param {number[]} dash in hairs */
  line(points, stroke, width = 1, dash = []) {
    const { context } = this;
    context.beginPath();
    points.forEach(([x, y]) => context.lineTo(this.x(x), this.y(y)));
    context.strokeStyle = stroke;
    context.lineWidth = width * this.hair;
    context.setLineDash(dash.map((length) => length * this.hair));
    context.stroke();
    context.setLineDash([]);
  }

  /** At least a hair wide and high, so that an instant shows. @param {Interval} across @param {Interval} up @param {string} paint */
  rectangle([left, right], [bottom, top], paint) {
    const [x, y] = [Math.round(this.x(left)), Math.round(this.y(top))];
    const [width, height] = [Math.round(this.x(right)) - x, Math.round(this.y(bottom)) - y];
    this.context.fillStyle = paint;
    this.context.fillRect(x, y, width || 1.5 * this.hair, height || 1.5 * this.hair);
  }

  /** A line from bottom to top. @param {number} x @param {string} stroke @param {number[]} dash in hairs */
  upright(x, stroke, dash = []) {
    this.line(
      this.scene.y.range.map((y) => [x, y]),
      stroke,
      1.2,
      dash,
    );
  }

  /** A dashed line from side to side, with its name. @param {number} y @param {string} name @param {string} stroke */
  level(y, name, stroke) {
    this.line(
      this.scene.x.range.map((x) => [x, y]),
      stroke,
      1.2,
      [6, 4],
    );
    this.note(name, this.box.left, this.y(y), stroke);
  }

  /** @param {string} text @param {number} x @param {number} y in pixels @param {string} paint */
  note(text, x, y, paint) {
    Object.assign(this.context, { font: plotFont(devicePixelRatio), textAlign: "left", textBaseline: "bottom" });
    Object.assign(this.context, {
      fillStyle: paint,
      strokeStyle: colour("panel"),
      lineWidth: 3 * this.hair,
      lineJoin: "round",
    });
    this.context.strokeText(text, x + 5 * this.hair, y - 3 * this.hair);
    this.context.fillText(text, x + 5 * this.hair, y - 3 * this.hair);
  }
}

/** @param {Interval} range @param {number} value */
function within([low, high], value) {
  return (value - low) / (high - low);
}

function plotFont(scale = 1) {
  return `${Math.round(0.82 * rem() * scale)}px ${getComputedStyle(document.body).fontFamily}`;
}

/** A uPlot that fills an element and shows one scene after another. Its scales run from 0 to 1 whatever the units. */
class Plot {
  /** @param {string} id */
  constructor(id) {
    this.host = byId(id);
    /** @type {Curve[]} */
    this.curves = [];
    this.tip = element("div", "tip");
    /** @type {Scene | undefined} */
    this.scene = undefined;
    /** @type {uPlot | undefined} */
    this.plot = undefined;
    new ResizeObserver(() => {
      if (this.plot?.width === this.host.clientWidth && this.plot.height === this.host.clientHeight) return;
      this.discard();
      if (this.scene) this.show(this.scene);
    }).observe(this.host);
  }

  discard() {
    this.plot?.destroy();
    this.plot = undefined;
  }

  /** @param {Scene | undefined} scene @param {string} reason why there is none */
  showOr(scene, reason) {
    if (scene) this.show(scene);
    else this.blank(reason);
  }

  /** Shows why there is no picture. @param {string} reason */
  blank(reason) {
    this.scene = undefined;
    this.host.dataset.blank = reason;
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    delete this.host.dataset.blank;
    const { curves = [] } = scene;
    if (JSON.stringify(curves) !== JSON.stringify(this.curves)) {
      this.curves = curves;
      byId(`${this.host.id}-key`).replaceChildren(...curves.map(keyOf));
      this.discard();
    }
    if (this.host.clientWidth === 0) return;
    this.plot ??= this.create(scene);
    const axes = [scene.x, scene.y, scene.right];
    this.plot.axes.forEach((axis, i) => (axis.label &&= axes[i]?.label));
    const [across = [], ...columns] = scene.data ?? [];
    this.plot.setData([
      across.map((value) => within(scene.x.range, value ?? NaN)),
      ...this.curves.map((curve, i) => {
        const { range } = (curve.right && scene.right) || scene.y;
        return columns[i].map((value) => (value === null || Number.isNaN(value) ? null : within(range, value)));
      }),
    ]);
    // The scales never change, so uPlot has to be told that the axes may have.
    this.plot.redraw(false, true);
  }

  /** @param {Scene} first */
  create(first) {
    const scene = () => this.scene ?? first;
    /** @type {uPlot.Scale} */
    const unitScale = { time: false, range: () => [0, 1] };
    /** @param {"under" | "over"} layer */
    const painter = (layer) => (/** @type {uPlot} */ plot) => {
      const { ctx, bbox } = plot;
      ctx.save();
      ctx.beginPath();
      ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
      ctx.clip();
      scene()[layer]?.(new Canvas(plot, scene()));
      ctx.restore();
    };
    let leftWidth = 0;
    /** @type {uPlot.Axis} */
    const left = { ...axisOf(3, () => scene().y), size: (_, labels) => (leftWidth = uprightAxisWidth(labels)) };
    const options = {
      width: this.host.clientWidth,
      height: this.host.clientHeight,
      padding: first.square
        ? squarePadding(() => leftWidth)
        : /** @type {uPlot.Padding} */ ([
            0.5 * rem(),
            first.right ? 0.3 * rem() : 1.6 * rem(),
            0.3 * rem(),
            0.3 * rem(),
          ]),
      legend: { show: false },
      cursor: { y: this.curves.length === 0, points: { show: false }, drag: { x: false, y: false } },
      scales: { x: unitScale, y: unitScale },
      axes: [axisOf(2, () => scene().x, first.square), left].concat(
        first.right ? [axisOf(1, () => scene().right ?? first.y)] : [],
      ),
      series: [{}, ...this.curves.map(seriesOf)],
      hooks: { drawAxes: [painter("under")], draw: [painter("over")], setCursor: [() => this.point(scene())] },
    };
    const plot = new uPlot(options, [[], ...this.curves.map(() => [])], this.host);
    plot.over.append(this.tip);
    this.tip.hidden = true;
    return plot;
  }

  /** @param {Scene} scene */
  point({ x, y, describe }) {
    if (!this.plot) return;
    const { left = -1, top = -1, idx } = this.plot.cursor;
    const [u, v] = [this.plot.posToVal(left, "x"), this.plot.posToVal(top, "y")];
    /** @param {Interval} range @param {number} share */
    const valueAt = ([low, high], share) => low + share * (high - low);
    const text = left < 0 ? "" : describe(valueAt(x.range, u), valueAt(y.range, v), idx ?? 0);
    this.tip.hidden = text === "";
    this.tip.textContent = text;
    Object.assign(this.tip.style, u > 0.5 ? { left: "0.2rem", right: "" } : { left: "", right: "0.2rem" });
  }
}

/** The room for the bottom axis's ticks, and for any axis's name. */
const TICKS_REMS = 1.45;
const LABEL_REMS = 1.15;

/** @param {string[] | undefined} labels */
function uprightAxisWidth(labels) {
  return 0.8 * rem() + widthOf(labels ?? []);
}

/**
 * Padding that makes the area within the axes the largest square that fits, in the middle of its element.
 * @param {() => number} leftWidth of the left axis's ticks @returns {uPlot.Padding}
 */
function squarePadding(leftWidth) {
  const least = [0.4, 0.7, 0.2, 0.1].map((rems) => rems * rem());
  /** @type {(plot: uPlot, side: number) => number} */
  const pad = ({ width, height }, side) => {
    const wider = width - leftWidth() - least[1] - least[3] - (height - TICKS_REMS * rem() - least[0] - least[2]);
    return least[side] + Math.max(0, side % 2 === 1 ? wider : -wider) / 2;
  };
  return [pad, pad, pad, pad];
}

/** @param {1 | 2 | 3} side right, bottom or left @param {() => Axis} current @returns {uPlot.Axis} */
function axisOf(side, current, square = false) {
  const across = side === 2;
  /** @param {uPlot} plot */
  const lengthOf = ({ width, height }) => (across ? (square ? Math.min(width, height + rem()) : width) : height);
  /** @param {uPlot} plot */
  const ticks = (plot) => {
    const { range, ticks = roundTicks } = current();
    const length = lengthOf(plot) - 4 * rem();
    return ticks(range, length / (rem() * (across ? 3.4 + plot.width / rem() / 20 : 2)));
  };
  return {
    side,
    scale: across ? "x" : "y",
    stroke: colour("dim"),
    font: plotFont(),
    labelFont: plotFont(),
    label: current().label,
    labelSize: LABEL_REMS * rem(),
    gap: 0.15 * rem(),
    space: 1,
    size: (_, labels) => (across ? TICKS_REMS * rem() : uprightAxisWidth(labels)),
    grid: { show: side !== 1, stroke: colour("grid"), width: 1 },
    ticks: { stroke: colour("line"), width: 1, size: 0.25 * rem() },
    splits: (plot) => ticks(plot).map((tick) => within(current().range, tick)),
    values(plot, places) {
      const labels = (current().labels ?? tickLabels)(ticks(plot));
      return across ? thinned(labels, (places[1] - places[0]) * (lengthOf(plot) - 6 * rem())) : labels;
    },
  };
}

/** @param {Curve} curve @returns {uPlot.Series} */
function seriesOf({ ink, width, dashed, filled }) {
  const hair = rem() / 13;
  const dash = dashed ? [4 * hair * devicePixelRatio, 3 * hair * devicePixelRatio] : undefined;
  const fill = filled ? `${colour(ink)}24` : undefined;
  return { stroke: colour(ink), fill, width: width * hair, dash, pxAlign: 0, points: { show: false } };
}

/** @param {Curve} curve */
function keyOf({ name, ink, dashed, filled }) {
  const swatch = element("i", `swatch ${dashed ? "dashed" : filled ? "filled" : ""}`);
  swatch.style.color = colour(ink);
  return element("span", "", swatch, name);
}
