// The demo with a real Prometheus, Alertmanager and Chromium. The tests share one run, and follow its story in order.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { openBrowser } from "./browser.js";
import { chooseVariables, hasData } from "./queries.js";
import { dashboards, PROGRAM, read } from "./repository.js";
import { get, Stack } from "./stack.js";

const AWKWARD = { stand: "<img src=x onerror=alert(1)>", signal: '"q\\' };
const NAME = `${AWKWARD.stand}/${AWKWARD.signal}`;
const RATE = 10_000;
const BLOCK = 2_000;
const CHANGE = 60_000;
const PLOTS = [
  "portrait-baseline",
  "portrait-present",
  "portrait-difference",
  "matrix",
  "score",
  "waveform",
  "spectrum",
  "trend",
];

/** A noisy 230 Hz oscillation whose amplitude doubles at CHANGE. */
const SIGNAL = (() => {
  let seed = 1;
  const noise = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
  const wave = (/** @type {number} */ i) => (i < CHANGE ? 1 : 2) * Math.sin((2 * Math.PI * 230.7 * i) / RATE);
  return Array.from({ length: 100_000 }, (_, i) => Number((5 + wave(i) + 0.1 * noise()).toFixed(3)));
})();

const stack = await Stack.start();
const { page, complaints, shows, assertDrawn } = await openBrowser(stack.service);
after(() => stack.stop());

/** @param {string[]} values */
function produce(values) {
  const input = values.map((value) => `${NAME}\t${value}\n`).join("");
  execFileSync("kcat", ["-P", "-b", stack.kafka, "-t", "ergoscope.samples", "-K", "\t"], { input });
}

/** @param {number} from @param {number} to */
function send(from, to) {
  const starts = Array.from({ length: (to - from) / BLOCK }, (_, i) => from + i * BLOCK);
  /** @param {number} index */
  const block = (index) => ({
    time: 1.7e9 + index / RATE,
    rate: RATE,
    index,
    values: SIGNAL.slice(index, index + BLOCK),
  });
  produce(starts.map((index) => JSON.stringify({ ...block(index), unit: "<b>A" })));
}

test("the page sees a channel with an awkward name learn, watch and alert", async () => {
  await stack.eventually(() => get(stack.service, "/readyz"));
  await page.goto(`http://${stack.service}/`);
  await shows("#link", "Live");

  send(0, BLOCK);
  await page.getByRole("link", { name: NAME }).click();
  await shows("#name", NAME);
  await shows("#state", /^Learning/);

  send(BLOCK, CHANGE);
  await shows("#state", /^Watching$/);
  await shows("#events", "Baseline");
  await page.locator('#portrait-present canvas[data-text*="|6.0|"]:not([data-text*="|7|"])').waitFor();

  send(CHANGE, SIGNAL.length);
  await shows("#state", /^Alerting: regime change/);
  await shows("#events", /Regime change raised.*amplitude/);
  await shows("#readouts", "<b>A");
  await page.locator('#portrait-present canvas[data-text*="|7|"][data-text*="x(t) [<b>A]"]').waitFor();
  await assertDrawn(PLOTS);
  assert.equal(await page.locator("#name").textContent(), NAME);
  assert.equal(await page.locator("img, #readouts b").count(), 0);
});

test("a demo thruster's alert comes with its fitted flow", async () => {
  await page.getByRole("link", { name: "sim-b/" }).click();
  await shows("#name", "sim-b/");
  await shows("#state", /^Alerting: regime change/);
  await shows("#portrait-present-key", "fitted flow");
  await shows("#model", "Limit cycle");
  await assertDrawn(PLOTS);
  await page.locator("#matrix .u-over").hover();
  await shows("#matrix .tip", /→.*was/);
});

test("promtool accepts every ergoscope_* metric despite the awkward name, and the manual lists each", async () => {
  produce(["not a block"]);
  const text = await stack.eventually(async () => {
    const scrape = await (await get(stack.service, "/metrics")).text();
    assert.ok(scrape.includes(`ergoscope_rejected_records_total{signal="\\"q\\\\",stand="${AWKWARD.stand}"} 1`));
    return scrape;
  });
  const ours = text.split("\n").filter((line) => /^(# \w+ )?ergoscope_/.test(line));
  execFileSync("promtool", ["check", "metrics"], { input: `${ours.join("\n")}\n` });
  const manual = read("docs/service/monitoring.md");
  for (const [, name] of text.matchAll(/^# TYPE (ergoscope_\w+)/gm)) assert.ok(manual.includes(`\`${name}\``), name);
});

test("the demo's regime change arrives in Alertmanager, and its steady thruster raises nothing", async () => {
  await stack.eventually(async () => {
    /** @type {{labels: Record<string, string>}[]} */
    const alerts = await (await get(stack.alertmanager, "/api/v2/alerts")).json();
    const stands = alerts
      .filter(({ labels }) => labels.alertname === "ErgoscopeRegimeChange")
      .map((a) => a.labels.stand);
    assert.ok(stands.includes("sim-b") && stands.includes(AWKWARD.stand), JSON.stringify(stands));
    assert.ok(!stands.includes("sim-c"));
  });
});

test("the demo's spark is listed as a transient, whose waveform reaches its 40 A", async () => {
  await page.getByRole("link", { name: "sim-c/" }).click();
  await page.locator("#events li", { hasText: "Transient" }).getByRole("link", { name: "Waveform" }).first().click();
  await shows("#capture-evidence", "peak 40");
  await page.locator('#capture-detail canvas[data-text*="|40|"]').waitFor();
  await assertDrawn(["capture-whole", "capture-detail", "capture-before", "capture-after"]);
});

test("the thruster that creeps to its onset is warned of, with its mode, margin and drift", async () => {
  await page.getByRole("link", { name: "sim-a/" }).click();
  await shows("#events", "Instability raised (warning)");
  await shows("#modes", /kHz[−+][\d,.]+\/s.* to /);
  await shows("#drift", /Frequency\d+ %/);
  await assertDrawn(["margin"]);
});

for (const dashboard of dashboards) {
  const targets = [
    ...dashboard.panels.flatMap((panel) => panel.targets),
    ...dashboard.annotations.list.map((a) => a.target),
  ];
  test(`all ${targets.length} queries and the variables of ${dashboard.uid} return data`, async () => {
    const single = dashboard.templating.list.some(({ type, includeAll }) => type === "query" && !includeAll);
    for (const chosen of [single ? { stand: "sim-b" } : {}, AWKWARD]) {
      await stack.eventually(async () => {
        const patterns = await chooseVariables(
          stack.prometheus,
          dashboard,
          /** @type {Record<string, string>} */ (chosen),
        );
        for (const target of targets) assert.ok(await hasData(stack.prometheus, target, patterns), target.expr);
      });
    }
  });
}

test("the page says when the service has gone", async () => {
  await stack.stop(["demo"]);
  await shows("#link", "Disconnected");
  await shows("#banner", "out of date");
  await page.goto("about:blank");
  // The browser itself logs each request that fails.
  assert.deepEqual(
    complaints.splice(0).filter((text) => !text.includes("net::ERR_")),
    [],
  );
});

test("a report shows the awkward name as text, and moves through the recording with no network", async () => {
  const [recording, report] = ["recording.csv", "report.html"].map((file) => join(stack.folder, file));
  writeFileSync(recording, SIGNAL.join("\n"));
  execFileSync(PROGRAM, ["analyze", recording, `--rate=${RATE}`, `--channel=${NAME}`, `--report=${report}`]);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(report).href);

  assert.equal(await page.locator("#verdict-name").textContent(), NAME);
  assert.equal(await page.locator("img").count(), 0);
  await shows("#verdict-facts", /^column 1 of recording\.csv/);
  await shows("#verdict-text", /^One alert, at 6\.\d+ s/);
  await shows("#state", /^Alerting/);
  await assertDrawn(PLOTS);
  await page.locator("#moment").fill("0");
  await shows("#state", /^Learning/);
});
