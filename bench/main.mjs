// npm run bench -- [PART…] [--yardstick SCRIPT] [--save]
// Each part is a file here. Speeds are ratios to a plain JavaScript loop measured beside them, so that a slow or
// busy machine moves both. --yardstick names another such loop: a script that prints its millions of events a second.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { measure, PLAIN_LOOP, rateOfScript } from "./measure.mjs";

const PARTS = ["headline", "bodies", "features", "passes", "study", "formats", "browser", "shards"];
const RESULTS = new URL("results.json", import.meta.url);

const { values, positionals } = parseArgs({
  options: { yardstick: { type: "string", default: PLAIN_LOOP }, save: { type: "boolean" } },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`There is no part "${unknown}"; the parts are ${PARTS.join(", ")}.`);

const yardstick = async () => rateOfScript(values.yardstick);

function line({ name, value, unit, target, atMost, spread, rate }) {
  const isMet = atMost ? value <= target : value >= target;
  const verdict =
    target === undefined
      ? ""
      : `target ${atMost ? "≤" : "≥"} ${Number(target.toPrecision(3))}: ${isMet ? "met" : "MISSED"}`;
  const speed =
    rate === undefined ? "" : `${rate.toPrecision(3)} M/s${spread === undefined ? "" : ` ±${spread.toFixed(0)} %`}`;
  return `  ${name.padEnd(58)} ${`${Number(value.toPrecision(3))}`.padStart(8)} ${unit.padEnd(12)} ${speed.padEnd(18)} ${verdict}`.trimEnd();
}

const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`;
const parts = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, "utf8")).parts : {};
console.log(machine);
for (const part of positionals.length > 0 ? positionals : PARTS) {
  console.log(`\n${part}`);
  parts[part] = await (await import(`./${part}.mjs`)).default({ measure, yardstick });
  for (const row of parts[part]) console.log(line(row));
}

if (values.save) {
  const short = (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  writeFileSync(RESULTS, `${JSON.stringify({ machine, parts }, short, 1)}\n`);
  await (await import("./chart.mjs")).drawChart({ machine, parts });
}
