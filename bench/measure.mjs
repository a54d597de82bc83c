import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import benny from "benny";

export const PLAIN_LOOP = fileURLToPath(new URL("baselines/plain.mjs", import.meta.url));

/** What a baseline script prints: its millions of events a second. */
export function rateOfScript(path) {
  return Number(execFileSync(process.execPath, [path], { encoding: "utf8" }));
}

/**
 * Runs `work`, which makes `events` events, once to warm up and then repeatedly. `rate` is that of the best repeat
 * in millions a second, as for the baselines; `spread` is the repeats' standard deviation in per cent.
 */
export async function measure(name, events, work) {
  // benny starts one call without awaiting it, to see whether it is asynchronous, so each waits for the last.
  let last = Promise.resolve();
  const run = async () => {
    last = last.then(work);
    await last;
  };
  const options = { minSamples: 5, maxTime: 1.5, minTime: 0.001, initCount: 1 };
  const { results } = await benny.suite(
    name,
    benny.add(name, run, options),
    benny.cycle(() => {}),
    benny.complete(() => {}),
  );
  const { min, mean, standardDeviation } = results[0].details;
  if (!(min > 0)) throw new Error(`The benchmark "${name}" failed.`);
  return { rate: events / min / 1e6, spread: (100 * standardDeviation) / mean };
}

/** One timing of `work`, for what needs untimed steps between its repeats or is too long to repeat. */
export async function measureOnce(events, work) {
  const start = performance.now();
  await work();
  return { rate: events / (performance.now() - start) / 1e3 };
}

/** A row for a measurement in units of the yardstick. */
export function ratioRow(name, { rate, spread }, yardstickRate, target) {
  return { name, value: rate / yardstickRate, unit: "× yardstick", rate, spread, target };
}

/**
 * Takes turns between some measurements, and gives the best result of each by name. A shared machine's speed changes
 * from second to second, so only measurements that had the same chances can be compared.
 */
export async function bestOfTurns(turns, measurements) {
  const best = {};
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, take] of Object.entries(measurements)) {
      const result = await take();
      if (result && !(best[name]?.rate > result.rate)) best[name] = result;
    }
  }
  return best;
}
