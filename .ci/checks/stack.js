// The demo, Prometheus and Alertmanager as processes on free loopback ports, with the settings of the Compose stack.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import { freePorts, Processes } from "./processes.js";
import { path, PROGRAM, read } from "./repository.js";

export class Stack extends Processes {
  /** @param {number[]} ports */
  constructor(ports) {
    super();
    const [service, kafka, prometheus, alertmanager] = ports.map((port) => `127.0.0.1:${port}`);
    this.service = service;
    this.kafka = kafka;
    this.prometheus = prometheus;
    this.alertmanager = alertmanager;
  }

  static async start() {
    const ports = await freePorts(4);
    const stack = new Stack(ports);
    const { folder, service, prometheus, alertmanager } = stack;
    const settings = parse(read("docker/prometheus/prometheus.yml"));
    settings.global = { scrape_interval: "1s", evaluation_interval: "1s" };
    settings.rule_files = settings.rule_files.map((/** @type {string} */ file) => path(`docker/prometheus/${file}`));
    settings.scrape_configs[0].static_configs[0].targets = [service];
    settings.alerting.alertmanagers[0].static_configs[0].targets = [alertmanager];
    writeFileSync(join(folder, "prometheus.yml"), stringify(settings));
    stack.#run("prometheus", "prometheus", {
      "config.file": join(folder, "prometheus.yml"),
      "storage.tsdb.path": join(folder, "prometheus"),
      "web.listen-address": prometheus,
    });
    stack.#run("alertmanager", "prometheus-alertmanager", {
      "config.file": path("docker/prometheus/alertmanager.yml"),
      "storage.path": join(folder, "alertmanager"),
      "web.listen-address": alertmanager,
      "cluster.listen-address": "",
    });
    const options = { port: ports[0], "kafka-port": ports[1], "data-dir": join(folder, "ergoscope") };
    stack.#run("demo", PROGRAM, options, "demo");
    return stack;
  }

  /** @param {string} name @param {string} program @param {Record<string, string | number>} options @param {string[]} words */
  #run(name, program, options, ...words) {
    const flags = Object.entries(options).map(([key, value]) => `--${key}=${value}`);
    this.run(name, program, [...words, ...flags]);
  }
}

/** @param {string} host @param {string} route @param {Record<string, string>} query */
export async function get(host, route, query = {}) {
  const response = await fetch(`http://${host}${route}?${new URLSearchParams(query)}`);
  if (!response.ok) throw new Error(`${route} gave ${response.status}: ${await response.text()}`);
  return response;
}
