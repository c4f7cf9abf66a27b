// The arithmetic behind the page's pictures, against closed forms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { read } from "./repository.js";

// The scripts share one scope and export nothing, so they are joined here as the service joins them.
const source = ["measure", "plot", "portraits", "matrix"]
  .map((name) => read(`streams-app/src/main/resources/org/ergoscope/app/web/${name}.js`))
  .join("\n");
const names = "BINS, delayVectors, rootDensity, portraitDelay, transitionShares, roundTicks, tickLabels";
const scripts = new Function(`${source}\nreturn { ${names} };`)();

/** A trace at 1 kHz whose bytes stand for -1 to 1. @param {number[]} levels */
function trace(levels) {
  return { rate: 1000, offset: -1, scale: 1 / 127, values: Buffer.from(levels).toString("base64") };
}

const SINE = trace(Array.from({ length: 2000 }, (_, i) => Math.round(127 + 127 * Math.sin((2 * Math.PI * i) / 42))));

test("a sine at a quarter cycle's delay is the unit circle, even when that falls between samples", () => {
  const points = scripts.delayVectors(SINE, 0.0105);
  assert.ok(points.length > 1900);
  for (const [x, y] of points) assert.ok(Math.abs(Math.hypot(x, y) - 1) < 0.01);
});

test("no delay vector spans a gap", () => {
  const points = scripts.delayVectors(trace([0, 0, 0, 255, 254, 254, 254]), 0.002);
  assert.equal(JSON.stringify(points), "[[-1,-1],[1,1]]");
});

test("a portrait holds all of the time, with x to the right and the delayed value upward", () => {
  const { BINS } = scripts;
  /** @type {number[]} */
  const shares = [...scripts.rootDensity([[1.5, 3.5]], [0, 4], 2)].map((root) => root * root);
  /** @param {(bin: number) => number} place */
  const mean = (place) => shares.reduce((sum, share, bin) => sum + share * place(bin), 0);
  assert.ok(Math.abs(mean(() => 1) - 1) < 0.002);
  assert.ok(Math.abs(mean((bin) => (4 * ((bin % BINS) + 0.5)) / BINS) - 1.5) < 0.01);
  assert.ok(Math.abs(mean((bin) => 4 - (4 * (Math.floor(bin / BINS) + 0.5)) / BINS) - 3.5) < 0.01);
});

test("a slow cycle that grew out of fast noise is drawn at its own quarter cycle", () => {
  const quiet = { rms: 0.01, frequency: 300 };
  const status = { pictures: { delay: 0.001 }, waveform: SINE, baseline: quiet, present: quiet };
  assert.equal(scripts.portraitDelay(status), 0.001);
  assert.equal(scripts.portraitDelay({ ...status, present: { rms: 1, frequency: 25 } }), 0.01);
});

test("each visited cell's transitions add up to one", () => {
  const transitions = JSON.parse("[[0,0,1],[0,1,3],[2,0,5]]");
  assert.equal(JSON.stringify(scripts.transitionShares({ transitions }, 3)), "[[0.25,0.75,0],[0,0,0],[1,0,0]]");
});

test("an axis has two or more distinct labels, however narrow its range and little its room", () => {
  for (let width = 1e-9; width < 1e4; width *= 1.7) {
    const labels = scripts.tickLabels(scripts.roundTicks([4.3 - width, 4.3 + width], 1));
    assert.ok(labels.length >= 2 && new Set(labels).size === labels.length, `${width}: ${labels}`);
  }
});
