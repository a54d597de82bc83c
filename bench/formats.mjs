// Writing and reading each format. The files go to the system's temporary folder, which needs 12 GB for the last rows.
import { closeSync, mkdtempSync, openSync, rmSync, statfsSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { summarize } from "../dist/index.js";
import { analyze, write } from "../dist/node.js";
import { runCommand } from "./command.mjs";
import { HYPERTRITON } from "./decays.mjs";
import { bestOfTurns, measureOnce, ratioRow } from "./measure.mjs";

const EVENTS = { arrow: 1e7, parquet: 1e7, csv: 2e5, "csv.gz": 1e5, hepmc3: 1e5, lhe: 1e5 };
const REPEATS = 10;
const LONG_RUN = 1e8;

function plainWrite(path, bytes) {
  const block = new Uint8Array(2 ** 22).map((_, k) => k * 31);
  const descriptor = openSync(path, "w");
  for (let left = bytes; left > 0; ) left -= writeSync(descriptor, block, 0, Math.min(left, block.length));
  closeSync(descriptor);
}

/**
 * Writes a file several times over, and gives the best rate; the last file stays. On a virtual machine the first
 * writers pay for pages of the cache that later ones get free, and only as long as they follow at once.
 */
async function writeRate(path, events, repeats, action) {
  const { written } = await bestOfTurns(repeats, {
    written() {
      rmSync(path, { force: true });
      return measureOnce(events, action);
    },
  });
  return written;
}

async function arrowRows(path, events, written, { measure }) {
  const { size } = statSync(path);
  const { flat, weighted, made } = await bestOfTurns(2, {
    flat: () => measure("analyze flat", events, () => analyze(path)),
    weighted: () => measure("reweight", events, () => analyze(path, { matrixElement: "dot(parent, d) * dot(p, pim)" })),
    made: () => measure("generate", events, () => summarize(HYPERTRITON, { events, seed: 1 })),
  });
  const plain = await writeRate(path, events, REPEATS, () => plainWrite(path, size));
  const share = (100 * written.rate) / Math.min(plain.rate, made.rate);
  const slowdown = flat.rate / weighted.rate;
  return [
    { name: "arrow: analyze with an expression as |M|²", value: slowdown, unit: "× the time", target: 2, atMost: true },
    { name: "a plain write of as many bytes", value: plain.rate, unit: "M events/s" },
    { name: "generating as many events", value: made.rate, unit: "M events/s" },
    { name: "arrow: write, against the slower of those", value: share, unit: "%", target: 70 },
  ];
}

async function formatRows(folder, format, tools) {
  const events = EVENTS[format];
  const path = join(folder, `events.${format}`);
  const written = await writeRate(path, events, REPEATS, () => write(HYPERTRITON, path, { events, seed: 1 }));
  const rows = [
    { name: `${format}: size of an event`, value: statSync(path).size / events, unit: "bytes" },
    { name: `${format}: write`, value: written.rate, unit: "M events/s" },
  ];
  if (format !== "hepmc3" && format !== "lhe") {
    const read = await tools.measure(`analyze ${format}`, events, () => analyze(path));
    rows.push(ratioRow(`${format}: analyze`, read, await tools.yardstick(), format === "arrow" ? 1 : undefined));
  }
  if (format === "arrow") rows.push(...(await arrowRows(path, events, written, tools)));
  rmSync(path, { force: true });
  return rows;
}

async function longRunRows(folder) {
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize < 120 * LONG_RUN) {
    console.warn(`Skipping the file of 10⁸ events: ${folder} has less than 12 GB free.`);
    return [];
  }
  const path = join(folder, "long.arrow");
  const generate = ["generate", HYPERTRITON, "-n", `${LONG_RUN}`, "--seed", "1"];
  const timed = async (args) => {
    const run = await runCommand(args);
    return { ...run, rate: LONG_RUN / run.seconds / 1e6 };
  };
  // Each write follows the deletion of one as large.
  const { plain, written } = await bestOfTurns(3, {
    plain: () => writeRate(path, LONG_RUN, 1, () => plainWrite(path, 112 * LONG_RUN)),
    written() {
      rmSync(path);
      return timed([...generate, "-o", path]);
    },
  });
  const read = await timed(["analyze", path]);
  rmSync(path);
  const share = (100 * written.rate) / Math.min(plain.rate, (await timed(generate)).rate);
  const rows = Object.entries({ write: written, analyze: read }).flatMap(([name, { seconds, megabytes }]) => [
    { name: `arrow, 10⁸ events: ${name}`, value: seconds, unit: "s" },
    { name: `arrow, 10⁸ events: memory to ${name}`, value: megabytes, unit: "MB", target: 400, atMost: true },
  ]);
  return [
    ...rows,
    { name: "arrow, 10⁸ events: a plain write", value: LONG_RUN / plain.rate / 1e6, unit: "s" },
    { name: "arrow, 10⁸ events: write, against a plain write or generating", value: share, unit: "%", target: 70 },
  ];
}

export default async function (tools) {
  const folder = mkdtempSync(join(tmpdir(), "raubold-bench-"));
  try {
    const rows = [];
    for (const format of Object.keys(EVENTS)) rows.push(...(await formatRows(folder, format, tools)));
    return [...rows, ...(await longRunRows(folder))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
