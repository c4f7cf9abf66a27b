// The repository's files, as the tests read them.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @param {string} name from the repository's root */
export function path(name) {
  return fileURLToPath(new URL(`../../${name}`, import.meta.url));
}

/** @param {string} name */
export function read(name) {
  return readFileSync(path(name), "utf8");
}

/** The command line under test. CHECKED_PROGRAM names another, such as an unpacked archive's. */
export const PROGRAM = process.env.CHECKED_PROGRAM ?? path("ergoscope");

/** @type {import("./grafana.d.ts").Dashboard[]} */
export const dashboards = readdirSync(path("grafana/dashboards")).map((file) =>
  JSON.parse(read(`grafana/dashboards/${file}`)),
);
