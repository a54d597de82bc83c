import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { merge } from "../../dist/node.js";
import { CLI, ROOT, raubold, rauboldJson, scratchFolder } from "../support/command.js";
import { expectSameSummary } from "../support/summaries.js";

const scratch = scratchFolder();
const [FIRST, SECOND, WHOLE] = ["shard-0", "shard-1", "whole"].map((name) =>
  join(ROOT, `test/fixtures/summaries/${name}.json`),
);
const TEXT = readFileSync(SECOND, "utf8");

function saved(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

test("stored shards of format 1 merge into the stored whole", () => {
  expectSameSummary(rauboldJson(["merge", SECOND, FIRST]), JSON.parse(readFileSync(WHOLE, "utf8")));
  expect(raubold(["merge", FIRST, SECOND]).stdout).toBe(raubold(["merge", WHOLE]).stdout);
});

test("--report writes the report of the whole", () => {
  expect(raubold(["merge", FIRST, SECOND, "--report", join(scratch, "report")]).status).toBe(0);
  expect(existsSync(join(scratch, "report/index.html"))).toBe(true);
});

test("summaries may come through pipes, in any order", () => {
  const line = '"$0" "$1" merge <(cat "$2") <(cat "$3") --json';
  for (const files of [
    [FIRST, SECOND],
    [SECOND, FIRST],
  ])
    expect(JSON.parse(execFileSync("bash", ["-c", line, process.execPath, CLI, ...files])).generated).toBe(300);
});

const sortedKeys = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort().reverse()) : value;

test.each([
  ["a byte-order mark", `\uFEFF${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["its keys in another order", JSON.stringify(JSON.parse(TEXT), sortedKeys)],
])("a summary saved with %s gives the same result", async (name, content) => {
  expect(await merge([FIRST, saved(name, content)])).toEqual(await merge([FIRST, SECOND]));
});

test.each([
  [saved("cut.json", TEXT.slice(0, 900)), "is cut off"],
  [saved("empty.json", ""), "is empty"],
  [saved("table.txt", "Decay  H3L -> d p pi-"), "is not JSON"],
  [saved("foreign.json", '{"name": "x"}'), "does not hold a valid summary"],
  [saved("newer.json", '{"format": 2}'), "has format 2"],
  [join(scratch, "absent.json"), "cannot be read: there is no such file"],
  [scratch, "cannot be read: it is a folder"],
])("a bad file is refused by name: %#", (path, message) => {
  const { status, stdout, stderr } = raubold(["merge", FIRST, path]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(`${path} ${message}`);
  expect(stderr.trimEnd()).not.toContain("\n");
});

test.each([[[]], [FIRST], [[1]]])("the library refuses %j", (paths) =>
  expect(merge(paths)).rejects.toMatchObject({ code: "BAD_OPTION" }),
);
