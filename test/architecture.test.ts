import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/command.js";

/** A folder imports only from the rows above its own. The entry points lie directly in src/. */
const ROWS = [
  ["errors"],
  ["numerics"],
  ["physics"],
  ["kernel"],
  ["statistics"],
  ["expression"],
  ["sampling"],
  ["formats"],
  ["run"],
  ["figures"],
  ["hypertriton"],
  ["."],
  ["cli", "playground"],
];

const files = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, text: readFileSync(join(ROOT, "src", path), "utf8") }));
const imports = files.flatMap(({ path, text }) =>
  [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => ({
    path,
    name,
    target: name.startsWith(".") ? posix.join(posix.dirname(path), name) : undefined,
  })),
);
const folderOf = (path) => (path.includes("/") ? path.split("/")[0] : ".");
const rowOf = (path) => ROWS.findIndex((row) => row.includes(folderOf(path)));
const isForNode = (path) => /^cli\/|^node\.|(^|\/)node\//.test(path);

test("imports point one way", () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(files.filter(({ path }) => rowOf(path) < 0).map(({ path }) => path)).toEqual([]);
  expect(
    imports.filter(({ path, target }) => target && folderOf(target) !== folderOf(path) && rowOf(target) >= rowOf(path)),
  ).toEqual([]);
});

test("only the command and the node/ folders import from Node", () => {
  expect(
    imports.filter(
      ({ path, name, target }) => !isForNode(path) && (/^node:|^piscina/.test(name) || (target && isForNode(target))),
    ),
  ).toEqual([]);
});

test("one file uses the loader", () => {
  expect(imports.filter(({ name }) => name === "@assemblyscript/loader").map(({ path }) => path)).toEqual([
    "kernel/wasm.ts",
  ]);
});

test("what decides an event uses no function whose last bit differs between engines", () => {
  const decisive = files.filter(({ path }) =>
    /^(numerics|kernel|expression|sampling)\/|^physics\/(volume|peak|breakup|spectator|limits)\./.test(path),
  );
  const unportable = /Math\.(exp|log|pow|hypot|cbrt|a?sin|a?cos|a?tan)\w*\(|\w \*\* /;
  const withoutComments = (text) => text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  expect(decisive.filter(({ text }) => unportable.test(withoutComments(text))).map(({ path }) => path)).toEqual([]);
});
