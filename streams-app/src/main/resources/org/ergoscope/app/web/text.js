// Numbers and names as text. Nothing here or elsewhere parses HTML, so users' text stays text.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {string} classes @param {...(Node | string)} children */
function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children);
  return made;
}

/** @param {string} address @param {string} text */
function hyperlink(address, text) {
  const link = element("a", "", text);
  link.setAttribute("href", address);
  return link;
}

/** @type {WeakMap<HTMLElement, string>} */
const shownFrom = new WeakMap();

/**
 * Rebuilds an element's content only when what it shows has changed, so that text stays selected between updates.
 * @param {HTMLElement} parent @param {unknown} source @param {() => (Node | string)[]} build
 */
function fill(parent, source, build) {
  const key = JSON.stringify(source);
  if (shownFrom.get(parent) !== key) {
    shownFrom.set(parent, key);
    parent.replaceChildren(...build());
  }
}

/** @param {HTMLElement} parent @param {string} text */
function write(parent, text) {
  fill(parent, text, () => [text]);
}

/** By significant digits. Making a format takes a hundred times as long as using it. */
const FIGURE_FORMATS = [1, 1, 2, 3, 4].map(
  (digits) => new Intl.NumberFormat("en", { minimumSignificantDigits: digits, maximumSignificantDigits: digits }),
);
const COUNT_FORMAT = new Intl.NumberFormat("en");

/** @param {number | null | undefined} value */
function figure(value, digits = 3) {
  if (typeof value !== "number") return "–";
  const size = Math.abs(value);
  const text =
    size === 0
      ? "0"
      : size < 1e-3 || size >= 1e6
        ? value.toExponential(digits - 1).replace("e+", "e")
        : FIGURE_FORMATS[digits].format(value);
  return text.replace(/^-/, "−");
}

/** @param {number} value */
function count(value) {
  return COUNT_FORMAT.format(value);
}

/** @param {number | undefined} value @param {string | undefined} unit */
function withUnit(value, unit) {
  return unit && value !== undefined ? `${figure(value)}\u00a0${unit}` : figure(value);
}

/** The SI prefix that suits a size, with its factor. @param {number} size */
function prefixFor(size) {
  const power = size > 0 ? Math.max(-3, Math.min(3, Math.floor(Math.log10(size * 1.0005) / 3))) : 0;
  return { prefix: ["n", "µ", "m", "", "k", "M", "G"][power + 3], factor: 1000 ** power };
}

/** @param {number} value @param {string} unit */
function prefixed(value, unit, digits = 3) {
  const { prefix, factor } = prefixFor(Math.abs(value));
  return `${figure(value / factor, digits)} ${prefix}${unit}`;
}

/** @param {number | undefined} value */
function hertz(value) {
  return value === undefined ? "–" : value > 0 ? prefixed(value, "Hz", 4) : "no cycle";
}

/** The unit in which to give a span of time, with its length in seconds. @param {number} seconds */
function timeUnitFor(seconds) {
  if (seconds >= 1e5) return { unit: "h", factor: 3600 };
  const { prefix, factor } = prefixFor(Math.min(1, seconds));
  return { unit: `${prefix}s`, factor };
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds >= 120) return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
  const { unit, factor } = timeUnitFor(seconds);
  return `${Number((seconds / factor).toPrecision(3))} ${unit}`;
}

/** @param {number} share */
function percent(share) {
  return `${(100 * share).toFixed(Math.abs(share) < 0.1 ? 1 : 0)} %`;
}

/** How a figure differs from its baseline. @param {number} before @param {number} after */
function change(before, after) {
  if (before === 0) return "";
  if (after / before >= 2) return `×${figure(after / before, 2)}`;
  const share = (after - before) / Math.abs(before);
  return `${share < 0 ? "−" : "+"}${percent(Math.abs(share))}`;
}

/** A constant or field name as words. @param {string} name */
function words(name) {
  const spaced = name.replaceAll("_", " ").replace(/\brms\b/, "RMS");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** @param {(string | false | 0 | undefined)[]} parts */
function dotted(parts) {
  return parts.filter(Boolean).join(" · ");
}

/** @param {string} name @param {string | undefined} unit */
function axisName(name, unit) {
  return unit ? `${name} [${unit}]` : name;
}

/** Seconds since the epoch, keeping the digits beyond the millisecond that Date drops. @param {string} time */
function epochSeconds(time) {
  const fraction = /\.\d+/.exec(time)?.[0] ?? "";
  return Date.parse(time.replace(fraction, "")) / 1000 + Number(`0${fraction}`);
}

/** @param {Tone} tone @param {string} text */
function badge(tone, text) {
  return element("span", `badge tone-${tone}`, text);
}

/** Seconds without new samples after which a channel is no longer shown as watched. */
const QUIET_SECONDS = 60;

/** Alerts are critical unless all are of a kind that only warns. @param {string[]} kinds @returns {Tone} */
function toneOf(kinds) {
  return kinds.every((kind) => WARNING_KINDS.includes(kind)) ? "warning" : "alarm";
}

/** @param {{state: string}} channel */
function isScored({ state }) {
  return !["learning", "off", "paused"].includes(state);
}

/**
 * A channel's state as the operator should read it.
 * @param {Row} row
 * @returns {{tone: Tone, text: string}}
 */
function condition({ state, alerts, progress, quiet }) {
  if (alerts.length > 0) {
    const tone = toneOf(alerts);
    const lead = state === "paused" ? "Paused in alert" : tone === "alarm" ? "Alerting" : "Warning";
    return { tone, text: `${lead}: ${alerts.map(words).join(", ").toLowerCase()}` };
  }
  if (state === "off" || state === "paused") return { tone: "idle", text: words(state) };
  if (quiet >= QUIET_SECONDS) return { tone: "idle", text: `No samples for ${duration(quiet)}` };
  if (state === "learning") return { tone: "learning", text: `Learning ${Math.floor(100 * progress)} %` };
  return { tone: state === "watching" ? "good" : state === "settling" ? "learning" : "idle", text: words(state) };
}
