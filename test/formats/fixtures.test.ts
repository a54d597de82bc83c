// Files of format 1 must open whole for good. They are never written again.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze } from "../../dist/node.js";
import { ROOT } from "../support/command.js";
import { momentGap } from "../support/tables.js";

const folder = join(ROOT, "test/fixtures/format-1");

test.each([
  ["weighted", "arrow"],
  ["weighted", "parquet"],
  ["weighted", "csv"],
  ["chain", "arrow"],
  ["chain", "parquet"],
  ["chain", "csv.gz"],
])("%s.%s gives the summary that its run printed", async (name, format) => {
  const printed = JSON.parse(readFileSync(join(folder, `${name}.summary.json`), "utf8"));
  const { stream, recipe, totals, cut, width, shard, firstEvent, observables } = printed;
  const summary = await analyze(join(folder, `${name}.${format}`));
  expect(summary).toMatchObject({ stream, recipe, totals, firstEvent });
  expect([summary.cut, summary.shard]).toEqual([cut, shard]);
  if (width) expect(summary.width.value / width.value).toBeCloseTo(1, 8);
  expect(momentGap(summary, { observables })).toBeLessThan(1e-12);
});
