import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** Runs the command as a user would: its wall time, start-up included, and its peak resident memory. */
export async function runCommand(args) {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ["--require", PEAK_MEMORY, CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1e3;
  if (status !== 0) throw new Error(`raubold ${args.join(" ")} failed: ${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1e3, stdout };
}

/** The fastest of some runs. */
export async function bestRun(args, repeats) {
  const runs = [];
  for (let k = 0; k < repeats; k++) runs.push(await runCommand(args));
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}
