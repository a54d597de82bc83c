// Writing and reading each format. The files go to the system's temporary folder, which needs 12 GB for the last rows.
import { closeSync, mkdtempSync, openSync, rmSync, statfsSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { summarize } from "../dist/index.js";
import { analyze, write } from "../dist/node.js";
import { runCommand } from "./command.mjs";

const DECAY = "H3L -> d p pi-";
const EVENTS = { arrow: 1e7, parquet: 1e7, csv: 2e5, "csv.gz": 1e5, hepmc3: 1e5, lhe: 1e5 };
const LONG_RUN = 1e8;

function plainWrite(path, bytes) {
  const block = new Uint8Array(2 ** 22).map((_, k) => k * 31);
  const descriptor = openSync(path, "w");
  for (let left = bytes; left > 0; ) left -= writeSync(descriptor, block, 0, Math.min(left, block.length));
  closeSync(descriptor);
}

async function formatRows(folder, format, { measure, yardstick }) {
  const events = EVENTS[format];
  const path = join(folder, `events.${format}`);
  // Each timed call first deletes the last one's file.
  const timed = (name, action) =>
    measure(name, events, async () => {
      rmSync(path, { force: true });
      await action();
    });
  const written = await timed(`write ${format}`, () => write(DECAY, path, { events, seed: 1 }));
  const { size } = statSync(path);
  const rows = [
    { name: `${format}: size of an event`, value: size / events, unit: "bytes" },
    { name: `${format}: write`, value: written.rate, unit: "M events/s", spread: written.spread },
  ];
  if (format !== "hepmc3" && format !== "lhe") {
    const read = await measure(`analyze ${format}`, events, () => analyze(path));
    const target = format === "arrow" ? 1 : undefined;
    rows.push({
      name: `${format}: analyze`,
      value: read.rate / (await yardstick()),
      unit: "× yardstick",
      target,
      ...read,
    });
  }
  if (format === "arrow") {
    const flat = await measure("analyze flat", events, () => analyze(path));
    const weighted = await measure("reweight", events, () =>
      analyze(path, { matrixElement: "dot(parent, d) * dot(p, pim)" }),
    );
    const plain = await timed("plain write", () => plainWrite(path, size));
    const made = await measure("generate", events, () => summarize(DECAY, { events, seed: 1 }));
    const share = (100 * written.rate) / Math.min(plain.rate, made.rate);
    rows.push(
      {
        name: "arrow: analyze with an expression as |M|²",
        value: flat.rate / weighted.rate,
        unit: "× the time",
        target: 2,
        atMost: true,
      },
      { name: "a plain write of as many bytes", value: plain.rate, unit: "M events/s", spread: plain.spread },
      { name: "arrow: write, against that or generating if slower", value: share, unit: "%", target: 70 },
    );
  }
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
  // On a virtual machine, the first writer of so much pays for pages of the cache that later ones get free.
  plainWrite(path, 112 * LONG_RUN);
  rmSync(path);
  const runs = {
    write: await runCommand(["generate", DECAY, "-n", `${LONG_RUN}`, "--seed", "1", "-o", path]),
    analyze: await runCommand(["analyze", path]),
  };
  const { size } = statSync(path);
  rmSync(path);
  const start = performance.now();
  plainWrite(path, size);
  const plainSeconds = (performance.now() - start) / 1e3;
  const making = await runCommand(["generate", DECAY, "-n", `${LONG_RUN}`, "--seed", "1"]);
  const share = (100 * Math.max(plainSeconds, making.seconds)) / runs.write.seconds;
  const rows = Object.entries(runs).flatMap(([name, { seconds, megabytes }]) => [
    { name: `arrow, 10⁸ events: ${name}`, value: seconds, unit: "s" },
    { name: `arrow, 10⁸ events: memory to ${name}`, value: megabytes, unit: "MB", target: 400, atMost: true },
  ]);
  return [
    ...rows,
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
