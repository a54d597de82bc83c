// node scripts/validate.mjs [EVENTS] [SEED]
// Tests a long run of hypertriton decays against exact results. It uses the public library, and formulas of its own.
import * as library from "raubold";
import { isFailure, MOST_SIGMAS } from "./validation/chi-square.mjs";
import { correlationTests } from "./validation/correlations.mjs";
import { distributionTests } from "./validation/distributions.mjs";

const [events = 1e10, seed = 1, ...surplus] = process.argv.slice(2).map(Number);
const isWithin = (value, low, high) => Number.isInteger(value) && value >= low && value <= high;
if (!isWithin(events, 1e6, 1e15) || !isWithin(seed, 0, 1e15) || surplus.length > 0) {
  console.error("Usage: node scripts/validate.mjs [EVENTS, from 1e6 to 1e15; default 1e10] [SEED; default 1]");
  process.exit(2);
}

const start = performance.now();
const seconds = () => ((performance.now() - start) / 1e3).toFixed(0);
const hypertriton = library.decay("H3L -> d p pi-");
const tenth = Math.floor(events / 10);

function printRow(test, statistic, sigmas, verdict = "") {
  console.log(`${test.padEnd(44)} ${statistic.padStart(22)} ${sigmas.padStart(7)} ${verdict}`.trimEnd());
}

function print(results) {
  for (const result of results) {
    const { name, chiSquare, freedom, sigmas } = result;
    printRow(name, `${chiSquare.toFixed(1)} / ${freedom}`, sigmas.toFixed(2), isFailure(result) ? "FAILED" : "");
  }
  return results;
}

function onProgress({ generated, total }) {
  if (process.stderr.isTTY)
    process.stderr.write(`${((100 * generated) / total).toFixed(1)} % of this part, ${seconds()} s  \r`);
}

console.log(`${hypertriton.descriptor}, seed ${seed}, ${events} events.`);
console.log("Each test of isotropy takes a third of them, and the correlations a tenth, shared between three seeds.\n");
printRow("Test", "χ² / degrees", "σ");
const results = [
  ...print(await distributionTests(library, hypertriton, { events, seed, onProgress })),
  ...print(await correlationTests(library, hypertriton, { events: tenth, seed, onProgress })),
];

const failures = results.filter(isFailure).length;
console.log(`\n${failures} of ${results.length} tests lie beyond ${MOST_SIGMAS} σ. This took ${seconds()} s.`);
process.exitCode = failures > 0 ? 1 : 0;
