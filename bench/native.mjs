import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decay, summarize } from "../dist/index.js";

let binary;

function compile() {
  const folder = mkdtempSync(join(tmpdir(), "raubold-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const source = fileURLToPath(new URL("baselines/textbook.cpp", import.meta.url));
  const { status } = spawnSync("g++", ["-O3", "-march=native", "-std=c++17", "-o", join(folder, "textbook"), source]);
  if (status !== 0) console.log("  (no C++ baseline: g++ is missing or failed)");
  return status === 0 && join(folder, "textbook");
}

/** The rate of the textbook C++ generator, or undefined without a compiler. Its events are checked against ours. */
export async function measureNative(descriptor, weighted) {
  binary ??= compile();
  if (!binary) return undefined;
  const { masses, labels } = decay(descriptor);
  const args = [weighted ? "weighted" : "unweighted", ...Object.values(masses).map(String)];
  const [rate, meanEnergy] = execFileSync(binary, args, { encoding: "utf8" }).split(" ").map(Number);
  const { observables } = await summarize(descriptor, { events: 1e5, seed: 1, observe: [`E(${labels[0]})`] });
  const [{ mean, std }] = Object.values(observables);
  if (Math.abs(meanEnergy - mean) > 0.1 * std)
    throw new Error(`The C++ baseline's mean energy is ${meanEnergy}, not ${mean}.`);
  return { rate };
}
