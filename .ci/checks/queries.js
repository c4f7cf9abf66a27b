// Runs a dashboard's queries as Grafana would: with its variables filled in, through Prometheus's HTTP API.
import assert from "node:assert/strict";
import { read } from "./repository.js";
import { get } from "./stack.js";

/** @param {string} query @param {Record<string, string>} patterns a regular expression for each variable */
function interpolate(query, patterns) {
  const filled = query
    .replace(/\$__(rate_interval|interval|range)\b/g, (_, name) => (name === "range" ? "30m" : "20s"))
    .replace(/\$\{(\w+):regex\}/g, (variable, name) => patterns[name] ?? assert.fail(`${variable} is not defined`));
  assert.doesNotMatch(filled, /\$[{\w]/);
  return filled;
}

/** Grafana's `regex` format. @param {string} value */
function escaped(value) {
  return value.replace(/[\\^$*+?.()|[\]{}/]/g, "\\$&");
}

/**
 * Gives each variable its chosen value, which its query must offer, or else "All" or the first offered.
 * @param {string} prometheus @param {import("./grafana.d.ts").Dashboard} dashboard @param {Record<string, string>} chosen
 */
export async function chooseVariables(prometheus, { templating }, chosen) {
  /** @type {Record<string, string>} */
  const patterns = {};
  for (const { name, query, allValue } of templating.list.filter(({ type }) => type === "query")) {
    const [, series, label] = /^label_values\((.+), (\w+)\)$/.exec(query) ?? assert.fail(query);
    const response = await get(prometheus, `/api/v1/label/${label}/values`, {
      "match[]": interpolate(series, patterns),
    });
    /** @type {string[]} */
    const offered = (await response.json()).data;
    assert.ok(offered.includes(chosen[name] ?? offered[0]), `${query} offers ${JSON.stringify(offered)}`);
    patterns[name] = name in chosen ? escaped(chosen[name]) : (allValue ?? escaped(offered[0]));
  }
  return patterns;
}

/**
 * Whether a query gives at least one number now, or in the last five minutes for one that draws a curve. A figure that
 * only some signals have need only be a valid query of a metric in the manual.
 * @param {string} prometheus @param {{expr: string, instant?: boolean}} target @param {Record<string, string>} patterns
 */
export async function hasData(prometheus, { expr, instant }, patterns) {
  const query = interpolate(expr, patterns);
  const now = Date.now() / 1000;
  const response = await (instant
    ? get(prometheus, "/api/v1/query", { query })
    : get(prometheus, "/api/v1/query_range", { query, start: `${now - 300}`, end: `${now}`, step: "2" }));
  const [occasional] = /ergoscope_(mode|baseline_drift)_\w+/.exec(query) ?? [];
  if (occasional) return response.ok && read("docs/service/monitoring.md").includes(`\`${occasional}\``);
  /** @type {{value: [number, string], values?: [number, string][]}[]} */
  const series = (await response.json()).data.result;
  return series.flatMap(({ value, values }) => values ?? [value]).some(([, text]) => Number.isFinite(Number(text)));
}
