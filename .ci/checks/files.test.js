// What can be checked of the dashboards, the rules and the containers without running them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { test } from "node:test";
import ts from "typescript";
import { parse } from "yaml";
import { dashboards, path, read } from "./repository.js";

/** The complaints of the TypeScript compiler about a dashboard written as a literal. @param {unknown} dashboard */
function typeErrors(dashboard) {
  const file = path(".ci/checks/dashboard.ts");
  const source = `export const dashboard: import("./grafana.d.ts").Dashboard = ${JSON.stringify(dashboard)};`;
  const options = {
    strict: true,
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  return [file, path(".ci/checks/grafana.d.ts")]
    .flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

for (const dashboard of dashboards) {
  test(`${dashboard.uid} type-checks against Grafana's schema, with built-in panels only`, () => {
    assert.deepEqual(typeErrors(dashboard), []);
  });

  test(`${dashboard.uid} has panels that fit the grid and do not overlap`, () => {
    const taken = new Set();
    for (const { title, gridPos } of dashboard.panels) {
      const { x, y, w, h } = gridPos;
      assert.ok(x >= 0 && y >= 0 && w > 0 && h > 0 && x + w <= 24, `${title} leaves the grid`);
      for (let i = 0; i < w * h; i++) {
        const square = `${x + (i % w)},${y + Math.floor(i / w)}`;
        assert.ok(!taken.has(square), `${title} overlaps another panel at ${square}`);
        taken.add(square);
      }
    }
    assert.equal(new Set(dashboard.panels.map(({ id }) => id)).size, dashboard.panels.length);
  });
}

test("the type check refuses a plug-in's panel, a misspelt option and a wrong constant", () => {
  const [dashboard] = dashboards;
  for (const [right, wrong] of [
    ['"type":"stat"', '"type":"acme-stat-panel"'],
    ['"showLegend"', '"showLegends"'],
    ['"mode":"absolute"', '"mode":"absolut"'],
  ]) {
    assert.notDeepEqual(typeErrors(JSON.parse(JSON.stringify(dashboard).replace(right, wrong))), [], wrong);
  }
});

test("every link between dashboards leads to one that has the variables it sets", () => {
  const links = [...JSON.stringify(dashboards).matchAll(/"\/d\/([\w-]+)([^"]*)"/g)];
  assert.ok(links.length > 0);
  for (const [, uid, query] of links) {
    const variables = dashboards.find((dashboard) => dashboard.uid === uid)?.templating.list.map(({ name }) => name);
    for (const [, name] of query.matchAll(/var-(\w+)=/g)) assert.ok(variables?.includes(name), `${uid} lacks ${name}`);
  }
});

test("Prometheus and Alertmanager accept their settings, and the rules pass their tests", () => {
  execFileSync("promtool", ["check", "config", path("docker/prometheus/prometheus.yml")]);
  execFileSync("promtool", ["test", "rules", path("docker/prometheus/rules.test.yml")]);
  execFileSync("amtool", ["check-config", path("docker/prometheus/alertmanager.yml")]);
});

test("every alert is tested silent and then firing, and has its entry in the runbook", () => {
  /** @type {{groups: {rules: {alert?: string, annotations: {runbook: string}}[]}[]}} */
  const { groups } = parse(read("docker/prometheus/rules.yml"));
  /** @type {{tests: {alert_rule_test: {alertname: string, exp_alerts: unknown[]}[]}[]}} */
  const { tests } = parse(read("docker/prometheus/rules.test.yml"));
  const alerts = groups.flatMap(({ rules }) => rules).filter(({ alert }) => alert);
  for (const { alert, annotations } of alerts) {
    const stories = tests.map(({ alert_rule_test: steps }) =>
      steps
        .filter(({ alertname }) => alertname === alert)
        .map((step) => (step.exp_alerts.length ? "firing" : "silent")),
    );
    assert.ok(
      stories.some((story) => story.join().includes("silent,firing")),
      `${alert} is not tested`,
    );
    assert.equal(annotations.runbook, `docs/runbook.md#${alert?.toLowerCase()}`);
  }
  assert.deepEqual(
    read("docs/runbook.md").match(/(?<=^## ).*/gm),
    alerts.map(({ alert }) => alert),
  );
});

test("the Compose file is valid, pins its images, publishes on loopback only and holds no password", () => {
  const text = execFileSync("docker-compose", ["-f", path("docker/docker-compose.yml"), "config"], {
    encoding: "utf8",
  });
  /** @type {{services: Record<string, {image?: string, ports?: unknown[], volumes?: string[]}>}} */
  const { services } = parse(text);
  const bases = read("docker/Dockerfile").match(/(?<=^FROM )\S+/gm) ?? [];
  const images = Object.values(services).flatMap(({ image }) => image ?? []);
  for (const image of [...bases, ...images]) assert.match(image, /:v?\d+\.\d+\.\d+/);
  for (const { ports = [], volumes = [] } of Object.values(services)) {
    for (const port of ports) assert.match(`${port}`, /^127\.0\.0\.1:/);
    for (const volume of volumes.filter((mount) => mount.startsWith("/")))
      assert.ok(existsSync(volume.split(":")[0]), volume);
  }
  assert.doesNotMatch(text, /password/i);
});

test("opening the stack to other hosts publishes one port more, with TLS, and Prometheus follows", () => {
  const files = ["docker-compose.yml", "other-hosts.yml"].flatMap((name) => ["-f", path(`docker/${name}`)]);
  const env = { ...process.env, STACK_ADDRESS: "127.0.0.2" };
  /** @type {{services: Record<string, {ports?: unknown[], environment: Record<string, string>}>}} */
  const { services } = parse(execFileSync("docker-compose", [...files, "config"], { encoding: "utf8", env }));
  const opened = Object.values(services).flatMap(({ ports = [] }) => ports.map(String));
  assert.deepEqual(
    opened.filter((port) => !port.startsWith("127.0.0.1:")),
    ["127.0.0.2:8443:8080/tcp"],
  );
  assert.equal(services.ergoscope.environment.ERGOSCOPE_HTTP_TLS, "true");
  execFileSync("promtool", ["check", "config", path("docker/prometheus/other-hosts.yml")]);
  assert.equal(parse(read("docker/prometheus/other-hosts.yml")).scrape_configs[0].scheme, "https");
});
