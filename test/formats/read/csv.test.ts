import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyze, write } from "../../../dist/node.js";
import { RauboldError } from "../../../src/errors/error.js";
import { openCsv } from "../../../src/formats/read/csv-table.js";
import { firstRows } from "../../../src/formats/read/cursor.js";
import { scratchFolder } from "../../support/command.js";
import { fuzzing } from "../../support/fuzz.js";
import { failureOf, HYPERTRITON } from "../../support/tables.js";

/** All columns of a text, which arrives `step` bytes at a time. */
async function columnsOf(text, step = Infinity) {
  const bytes = Buffer.from(text);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
  }
  const table = await openCsv({ name: "a.csv", size: bytes.length }, chunks);
  return (await firstRows(table, [...table.names.keys()].slice(0, 3), Infinity)).map((column) => Array.from(column));
}

describe("a CSV that was saved again gives the clean file's result", async () => {
  const path = join(scratchFolder(), "a.csv");
  const summary = await write(HYPERTRITON, path, { events: 1500, seed: 1, weighted: true });
  const clean = readFileSync(path, "utf8");
  const european = (text) => text.replaceAll(",", ";").replaceAll(".", ",");
  const quoted = (text, separator) => text.replace(new RegExp(`[^${separator}\n]+`, "g"), '"$&"');

  test.each([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["no last line break", (text) => text.trimEnd()],
    ["semicolons and decimal commas", european],
    ["quoted decimal commas", (text) => quoted(european(text), ";").replaceAll(";", ",")],
    ["tabs", (text) => text.replaceAll(",", "\t")],
    ["quotes", (text) => quoted(text, ",")],
    ["upper case", (text) => text.toUpperCase()],
    ["blank rows", (text) => text.replaceAll("\n", "\n\n,,,\n")],
    ["a title", (text) => `Decays in a 5" target, run 7\nd_px, d_py and so on\n2026\n\n${text}`],
    ["a first column of text", (text) => text.replace(/^(?=.)/gm, '"one, ""two""\nthree",')],
    [
      "all at once",
      (text) => Buffer.from(`\ufeffsep=;\n${european(text).toUpperCase()}`.replaceAll("\n", ";\r\n"), "utf16le"),
    ],
  ])("%s", async (_, change) => {
    writeFileSync(path, change(clean));
    expect(await analyze(path)).toEqual(summary);
  });
});

test.each([
  ['px,py,pz\n"1,500.25","3,000",−2\n', [1500.25, 3000, -2]],
  ["px;py;pz\n1.500,25;3.000;1 000\n", [1500.25, 3000, 1000]],
  ["px;py;pz\n1,234;5;6\n", [1.234, 5, 6]],
  ["px,py,pz\n# a note\n1.5D+02, .5 ,+7.\n", [150, 0.5, 7]],
])("%j holds %j", async (text, row) => {
  expect((await columnsOf(text)).flat()).toEqual(row);
});

test.each([
  ["1,x,3", 'row 2 (line 4), column py: "x" is not a finite number'],
  ["1,,3", "row 2 (line 4), column py: the cell is empty"],
  ["#DIV/0!,2,3", 'column px: "#DIV/0!" is not'],
  ["#N/A,#N/A,#N/A", 'column px: "#N/A" is not'],
  ["0x10,2,3", '"0x10" is not'],
  ["1e999,2,3", '"1e999" is not'],
  ['"1,5",2,3', "does not fit the decimal points"],
  ["1,2", "row 2 (line 4): the header has 3 cells, and this row has 2"],
  ["1,2,3,4", "this row has 4"],
  ['"1,2,3', "a quote in line 4 that is never closed"],
])("the row %s is reported", async (row, words) => {
  expect((await failureOf(columnsOf(`px,py,pz\n1.5,2.5,3.5\n\n${row}\n7,8,9\n`))).message).toContain(words);
});

describe("fuzzing", () => {
  const outcomeOf = (text, step) =>
    columnsOf(text, step).catch((error) => {
      expect(error).toBeInstanceOf(RauboldError);
      expect(error.message).not.toMatch(/damaged|\n/);
      return error.code;
    });

  test("any text gives finite numbers or the project's error, however its bytes arrive", async () => {
    const token = fc.constantFrom(..."px py pz 1 2.5 3,5 -7e3 NaN 1,000 é".split(" "), ...',,;;\t|"\n\n\r #.\0\ufeff');
    const start = fc.constantFrom("", "px,py,pz\n", "px;py;pz\r\n", "px,py\n1,2\n");
    const property = fc.asyncProperty(
      start,
      fc.array(token, { maxLength: 40 }),
      fc.integer({ min: 2, max: 9 }),
      async (header, tokens, step) => {
        const text = header + tokens.join("");
        const outcome = await outcomeOf(text);
        if (Array.isArray(outcome)) expect(outcome.flat().every(Number.isFinite)).toBe(true);
        expect(await outcomeOf(text, step)).toEqual(outcome);
      },
    );
    await fc.assert(property, fuzzing(1500));
  });

  test("any doubles come back from any dialect", async () => {
    const rows = fc.array(
      fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 3, maxLength: 3 }),
      { minLength: 1 },
    );
    const dialect = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", "."], [" ", "."], ["|", "."]);
    const property = fc.asyncProperty(
      rows,
      dialect,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("", '"'),
      async (values, [separator, mark], end, quote) => {
        const lines = [["px", "py", "pz"], ...values].map((row) =>
          row.map((cell) => quote + `${cell}`.replace(".", mark) + quote).join(separator),
        );
        expect(await columnsOf(lines.join(end), 7)).toEqual([0, 1, 2].map((k) => values.map((row) => row[k] + 0)));
      },
    );
    await fc.assert(property, fuzzing(300));
  });

  test.each(['"', '",', " ", "1", "1,000", ";", "(", "#"])("a very long line of %j ends in an error", async (unit) => {
    for (const header of ["", "px,py,pz\n"])
      expect(await outcomeOf(`${header}1${unit.repeat(150_000)}x\n`, 2 ** 16)).toBe("BAD_FILE");
  });
});
