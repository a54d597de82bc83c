// A shard starts as fast anywhere in its sample, and merging many takes no more memory than merging few.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { reportObservables } from "../dist/figures.js";
import { decay, summarize } from "../dist/index.js";
import { bestRun } from "./command.mjs";
import { HYPERTRITON } from "./decays.mjs";

/** Shards of 10⁴ events each, of which number 10⁸ starts at event 10¹². */
async function secondsOfShard(index) {
  return (await bestRun(["generate", HYPERTRITON, "-n", "2e12", "--seed", "1", "--shard", `${index}/200000000`], 5))
    .seconds;
}

/** The summaries are as large as those behind a report. */
async function mergeOf(count) {
  const folder = mkdtempSync(join(tmpdir(), "raubold-"));
  const source = decay(HYPERTRITON);
  const options = { events: 5000 * count, seed: 1, observe: reportObservables(source) };
  try {
    const paths = Array.from({ length: count }, (_, index) => join(folder, `${index}.json`));
    for (const [index, path] of paths.entries())
      writeFileSync(path, JSON.stringify(await summarize(source, { ...options, shard: `${index}/${count}` })));
    return await bestRun(["merge", ...paths, "--json"], 2);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function () {
  const [near, far] = [await secondsOfShard(0), await secondsOfShard(1e8)];
  const [few, many] = [await mergeOf(100), await mergeOf(1000)];
  return [
    { name: "a shard of 10⁴ events from event 0", value: near, unit: "s" },
    { name: "a shard of 10⁴ events from event 10¹²", value: far, unit: "s" },
    { name: "merging 1,000 summaries", value: many.seconds, unit: "s", target: 10, atMost: true },
    { name: "memory, merging 100 summaries", value: few.megabytes, unit: "MB" },
    { name: "memory, merging 1,000 summaries", value: many.megabytes, unit: "MB" },
  ];
}
