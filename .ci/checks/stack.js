// The demo, Prometheus and Alertmanager as processes on free loopback ports, with the settings of the Compose stack.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parse, stringify } from "yaml";
import { path, read } from "./repository.js";

/** How long anything may take to come about. An idle machine needs a fraction of it. */
export const PATIENCE_MILLIS = 180_000;

/** Ports that were free at the same time, and so differ. @param {number} count */
async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => /** @type {import("node:net").AddressInfo} */ (server.address()).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export class Stack {
  folder = mkdtempSync(join(tmpdir(), "ergoscope-stack-"));
  /** @type {Map<string, {child: import("node:child_process").ChildProcess, log: string[]}>} */
  #running = new Map();

  /** @param {number[]} ports */
  constructor(ports) {
    const [service, kafka, prometheus, alertmanager] = ports.map((port) => `127.0.0.1:${port}`);
    this.service = service;
    this.kafka = kafka;
    this.prometheus = prometheus;
    this.alertmanager = alertmanager;
    // Nothing outlives this process, however it ends.
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    process.once("exit", () => {
      for (const { child } of this.#running.values()) child.kill("SIGKILL");
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    });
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
    stack.#run("demo", path("ergoscope"), options, "demo");
    return stack;
  }

  /** @param {string} name @param {string} program @param {Record<string, string | number>} options @param {string[]} words */
  #run(name, program, options, ...words) {
    const flags = Object.entries(options).map(([key, value]) => `--${key}=${value}`);
    const child = spawn(program, [...words, ...flags], { stdio: ["ignore", "pipe", "pipe"] });
    /** @type {string[]} */
    const log = [];
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => log.push(`${text}`));
    this.#running.set(name, { child, log });
  }

  /**
   * Tries until the attempt stops throwing, and fails at once when one of the processes has died.
   * @template T @param {() => Promise<T>} attempt @returns {Promise<T>}
   */
  async eventually(attempt) {
    for (const deadline = Date.now() + PATIENCE_MILLIS; ; await sleep(500)) {
      for (const [name, { child, log }] of this.#running) {
        if ((child.exitCode ?? child.signalCode) !== null) throw new Error(`${name} has ended:\n${log.join("")}`);
      }
      try {
        return await attempt();
      } catch (failure) {
        if (Date.now() > deadline) throw failure;
      }
    }
  }

  /** Ends the named processes, or else all. @param {string[]} names */
  async stop(names = [...this.#running.keys()]) {
    for (const name of names) {
      const child = this.#running.get(name)?.child;
      if (child?.kill("SIGKILL")) await once(child, "exit");
      this.#running.delete(name);
    }
  }
}

/** @param {string} host @param {string} route @param {Record<string, string>} query */
export async function get(host, route, query = {}) {
  const response = await fetch(`http://${host}${route}?${new URLSearchParams(query)}`);
  if (!response.ok) throw new Error(`${route} gave ${response.status}: ${await response.text()}`);
  return response;
}
