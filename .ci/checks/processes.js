// Programs that a test runs in the background, in a temporary folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** How long anything may take to come about. An idle machine needs a fraction of it. */
export const PATIENCE_MILLIS = 180_000;

/** Ports that were free at the same time, and so differ. @param {number} count */
export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => /** @type {import("node:net").AddressInfo} */ (server.address()).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export class Processes {
  folder = mkdtempSync(join(tmpdir(), "ergoscope-checks-"));
  /** @type {Map<string, {child: import("node:child_process").ChildProcess, log: string[]}>} */
  #running = new Map();

  constructor() {
    // Nothing outlives this process, however it ends.
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    process.once("exit", () => {
      for (const { child } of this.#running.values()) child.kill("SIGKILL");
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    });
  }

  /**
   * @param {string} name @param {string} program @param {string[]} words
   * @returns {string[]} what it prints, as that comes
   */
  run(name, program, words, env = process.env) {
    const child = spawn(program, words, { stdio: ["ignore", "pipe", "pipe"], cwd: this.folder, env });
    /** @type {string[]} */
    const log = [];
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => log.push(`${text}`));
    this.#running.set(name, { child, log });
    return log;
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
