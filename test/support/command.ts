import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

/** Runs the built command to its end. */
export function raubold(args, options = {}) {
  const settings = { encoding: "utf8", maxBuffer: 2 ** 30, timeout: 170_000, ...options };
  return spawnSync(process.execPath, [CLI, ...args], settings);
}

/** The summary that the command prints with --json. Throws if the command fails. */
export function rauboldJson(args, options = {}) {
  const { status, stdout, stderr } = raubold([...args, "--json"], options);
  if (status !== 0) throw new Error(`raubold exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** An empty folder that is removed after the tests of the calling file. Call it at the top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "raubold-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
