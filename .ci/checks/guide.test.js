// Follows docs/stand/first-stand.md with its own settings and commands, on a second loopback address. The tests share one
// run, in the guide's order.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { openBrowser } from "./browser.js";
import { freePorts, Processes } from "./processes.js";
import { path, PROGRAM, read } from "./repository.js";

const HOST = "127.0.0.2";
const SECRET_PATH = "/hook/not-for-logs";
/** Where the example's signal changes, and its rate. */
const [CHANGE, RATE] = [100_000, 10_000];

const [port, kafkaPort, hookPort] = await freePorts(3);
const guide = read("docs/stand/first-stand.md")
  .replaceAll("192.0.2.10:8080", `${HOST}:${port}`)
  .replaceAll("192.0.2.10", HOST)
  .replace(/https:\/\/hooks\.slack\.com\S+/, `http://127.0.0.1:${hookPort}${SECRET_PATH}`);
const [settings, start, produce, capture, forget] = [...guide.matchAll(/^```\w+\n([^`]+)\n```/gm)].map(
  ([, code]) => code,
);
assert.deepEqual(settings.match(/https?:\S+\d/g), [`http://127.0.0.1:${hookPort}`]);

const processes = new Processes();
const { folder } = processes;
const acquisition = join(folder, "acquisition");
const env = {
  ...process.env,
  no_proxy: HOST,
  ERGOSCOPE_HTTP_PORT: `${port}`,
  ERGOSCOPE_BROKER_PORT: `${kafkaPort}`,
  ERGOSCOPE_MONITOR_SILENCE: "3600",
  ERGOSCOPE_SERVICE_CONNECT_SECONDS: "120",
};
for (const each of ["bin", "acquisition"]) mkdirSync(join(folder, each));
symlinkSync(PROGRAM, join(folder, "bin/ergoscope"));
symlinkSync(path("examples"), join(folder, "examples"));
writeFileSync(join(folder, "stand.yml"), settings);

const hook = { up: false, refused: 0, taken: /** @type {Record<string, any>[]} */ ([]) };
const hookServer = createServer(async (request, response) => {
  const notice = JSON.parse(await text(request));
  if (hook.up) hook.taken.push(notice);
  else hook.refused++;
  response.writeHead(hook.up ? 200 : 500).end();
}).listen(hookPort, "127.0.0.1");
await once(hookServer, "listening");

const { page, complaints, shows, assertDrawn } = await openBrowser(`${HOST}:${port}`);
after(() => Promise.all([processes.stop(), hookServer.close()]));

/** What each run of the service printed. @type {string[][]} */
const logs = [];

async function startService() {
  const log = processes.run("service", "sh", ["-c", `exec ${start}`], env);
  logs.push(log);
  await processes.eventually(async () => assert.ok(log.join("").includes(`https://${HOST}:${port}/`), log.join("")));
}

/** @param {string} command */
async function shell(command, cwd = folder) {
  return (await promisify(execFile)("sh", ["-c", command], { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

function token() {
  return readFileSync(join(acquisition, "token"), "utf8").trim();
}

/** Gives a command on the page. @param {string} command @param {string} [name] of a regime */
async function press(command, name, secret = token()) {
  await page.getByRole("button", { name: `${command}…` }).click();
  if (name) await page.getByLabel("Name of the regime").fill(name);
  await page.getByLabel("Token").fill(secret);
  await page.getByRole("button", { name: command, exact: true }).click();
}

test("a producer with no Kafka library is refused with a wrong token, and feeds over TLS with the right one", async () => {
  await startService();
  for (const [, file] of guide.matchAll(/^- `(.+)`$/gm))
    copyFileSync(join(folder, file), join(acquisition, basename(file)));
  writeFileSync(join(acquisition, "wrong"), "guess");

  const intruder = `${produce} --seconds 1 --fast --channel bench/intruder --token-file wrong`;
  await assert.rejects(shell(intruder, acquisition), /401/);
  await shell(`${produce} --seconds 15 --fast`, acquisition);

  await page.goto(`https://${HOST}:${port}/`);
  await shows("#channels", /bench\/current.*Alerting/);
  assert.equal(await page.locator("#channels a").count(), 1);
  const keys = await shell(`kcat -C -q -e -b 127.0.0.1:${kafkaPort} -t ergoscope.samples -f '%k\\n'`);
  assert.deepEqual(new Set(keys.trim().split("\n")), new Set(["bench/current"]));
});

test("a webhook that fails at first gets the alert, though the service is killed meanwhile", async () => {
  await processes.eventually(async () => assert.ok(hook.refused >= 2));
  await page.goto("about:blank");
  await processes.stop();
  hook.up = true;
  await startService();

  await processes.eventually(async () => assert.ok(hook.taken.length > 0));
  assert.match(hook.taken[0].text, /^CRITICAL: regime change on bench\/current\. .*amplitude/);
});

test("its link shows the waveform, and the capture equals the samples sent", async () => {
  const { text: words, onset, sample } = hook.taken[0];
  await page.goto(words.split("\n").at(-1));
  await shows("#capture-message", "amplitude");
  await assertDrawn(["capture-whole", "capture-detail", "capture-before", "capture-after"]);

  await shell(capture);
  const csv = readFileSync(join(folder, "change.csv"), "utf8");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download CSV").click()]);
  assert.equal(readFileSync(await download.path(), "utf8"), csv);

  const script = "from http_producer import *; print([v for i in range(0, 150000, BLOCK) for v in acquire(i)])";
  /** @type {number[]} */
  const sent = JSON.parse(await shell(`python3 -c '${script}'`, acquisition)).map(Math.fround);
  const rows = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  const first = onset + Math.round(rows[0][0] * RATE);
  assert.ok(first < CHANGE - 4000 && first + rows.length > sample + 4000, `${rows.length} samples from ${first}`);
  assert.deepEqual(
    rows.map(([, value]) => value),
    sent.slice(first, first + rows.length),
  );
  assert.match(await shell("bin/ergoscope analyze change.csv --json --set refit.enabled=false"), /"regime_change"/);
});

test("the regime is accepted there, with the token alone, and the webhook hears of it", async () => {
  await press("Accept", "intruded", "guess");
  await shows("#refusal", "not the service's token");
  assert.match(complaints.splice(0).join(), /^[^,]*401[^,]*$/);
  await page.getByRole("button", { name: "Cancel" }).click();
  await shows("#capture-now", "Alerting");

  await press("Accept", "high flow");
  await shows("#capture-now", "Watching");
  await processes.eventually(async () => assert.match(hook.taken.at(-1)?.text, /^Cleared: regime change/));
  await page.locator("#capture-channel").click();
  await shows("#events", "high flow");
  assert.doesNotMatch(await page.locator("#events").innerText(), /intruded/);
});

test("a whole stand is paused by HTTP from the command line, and resumed on a phone", async () => {
  const remote = `--url https://${HOST}:${port}/ --token-file token --certificate certificate.pem`;
  await shell(`../bin/ergoscope pause 'bench/*' ${remote}`, acquisition);
  await page.setViewportSize({ width: 390, height: 844 });
  await shows("#state", "Paused");
  await shows("#events", /paused/i);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);

  await press("Resume");
  await page.getByRole("button", { name: "Pause…" }).waitFor();
});

test("a recording that is replayed twice by HTTP with its own times is counted once", async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `${i / 1000},${Math.sin(i / 7)}`);
  writeFileSync(join(acquisition, "run.csv"), ["time,value", ...rows].join("\n"));
  const remote = `--url https://${HOST}:${port}/ --token-file token --certificate certificate.pem`;
  const replay = `../bin/ergoscope replay run.csv --channel 'bench/µ 100%' --keep-times ${remote}`;
  await shell(`${replay} && ${replay}`, acquisition);

  await page.goto(`https://${HOST}:${port}/#${new URLSearchParams({ channel: "bench/µ 100%" })}`);
  await shows("#facts", "3,000 samples · 3,000 repeats");
});

test("the trial channel is forgotten, and no secret was ever printed", async () => {
  await shell(forget);
  await page.getByRole("link", { name: "All stands" }).click();
  await page.getByRole("link", { name: "bench/current" }).waitFor({ state: "detached" });

  const printed = logs.flat().join("") + (await page.content());
  assert.match(printed, /127\.0\.0\.1 answered 500/);
  for (const secret of [token(), SECRET_PATH]) assert.ok(!printed.includes(secret));
});
