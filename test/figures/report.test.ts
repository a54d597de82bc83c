import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { writeReport } from "../../dist/node.js";
import { raubold, scratchFolder } from "../support/command.js";
import { HYPERTRITON } from "../support/events.js";
import { summaryOf } from "./runs.js";

const scratch = scratchFolder();
const report = (folder, ...flags) =>
  raubold(["generate", "K(S)0 -> pi+ pi-", "--seed", "1", "--report", folder, ...flags]);
const observing = (...observe) => summaryOf(HYPERTRITON, { observe });

function decoded(path) {
  const png = readFileSync(path);
  const start = png.indexOf("IDAT");
  const rows = inflateSync(png.subarray(start + 4, start + 4 + png.readUInt32BE(start - 4)));
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  expect(rows.length).toBe((4 * width + 1) * height);
  // The checksum of the last chunk is the same in every PNG.
  expect(png.subarray(-8).toString("hex")).toBe("49454e44ae426082");
  return { width, height, at: (x, y) => [...rows.subarray(y * (4 * width + 1) + 1 + 4 * x).subarray(0, 3)] };
}

test("--report writes the page, the summary, and each figure twice; the user's bins replace its own", () => {
  const folder = join(scratch, "new", "deep");
  const { status, stdout } = report(
    folder,
    "-n",
    "1e4",
    "--json",
    "--observe",
    "phi( pip ) bins 7",
    "--observe",
    "pz(pim)",
  );
  expect(status).toBe(0);
  const images = ["cos-theta-pip", "p-pim", "p-pip", "phi-pip", "pz-pim"].flatMap((stem) => [
    `${stem}.png`,
    `${stem}.svg`,
  ]);
  expect(readdirSync(folder).sort()).toEqual([".raubold-report", "index.html", "summary.json", ...images].sort());
  expect(readFileSync(join(folder, "summary.json"), "utf8")).toBe(stdout);
  expect(JSON.parse(stdout).observables["phi( pip )"].histogram.counts).toHaveLength(7);
});

test("a PNG has its text, and no seams between cells", async () => {
  const folder = join(scratch, "pixels");
  await writeReport(
    await summaryOf(HYPERTRITON, { events: 1e6, observe: ["phi(d) bins 37 vs cos(theta(d)) hex"] }),
    folder,
  );
  const { width, at } = decoded(join(folder, "phi-d-vs-cos-theta-d.png"));
  expect(width).toBe(1280);
  const patch = (left, top, side) =>
    Array.from({ length: side * side }, (_, k) => at(left + (k % side), top + Math.floor(k / side)));
  expect(patch(28, 20, 50).some(([red]) => red < 60)).toBe(true);
  // The plot is flat, and so yellow; any paper that showed through would add blue.
  expect(Math.max(...patch(400, 400, 300).map(([, , blue]) => blue))).toBeLessThan(60);
});

test("a later report replaces an earlier one, and nothing else", async () => {
  const folder = join(scratch, "again");
  await writeReport(await observing("p(d)", "p(p)"), folder);
  for (const name of ["notes.txt", "mine.png", "p-p.svg"]) writeFileSync(join(folder, name), "mine");
  await writeReport(await observing("T(d)"), folder);
  const left = [
    ".raubold-report",
    "T-d.png",
    "T-d.svg",
    "index.html",
    "mine.png",
    "notes.txt",
    "p-p.svg",
    "summary.json",
  ];
  expect(readdirSync(folder).sort()).toEqual(left);

  await expect(writeReport(await observing("p(p)"), folder)).rejects.toMatchObject({ code: "FILE_EXISTS" });
  expect(readdirSync(folder).sort()).toEqual(left);
  expect(readFileSync(join(folder, "p-p.svg"), "utf8")).toBe("mine");
});

test("a folder that cannot take the report is refused before the run", () => {
  const at = (name) => join(scratch, name);
  writeFileSync(at("file"), "mine");
  for (const name of ["site", "figures", "linked"]) mkdirSync(at(name));
  writeFileSync(at("site/index.html"), "mine");
  writeFileSync(at("figures/p-pip.png"), "mine");
  symlinkSync(at("file"), at("linked/summary.json"));
  symlinkSync(at("nowhere"), at("dangling"));
  for (const folder of [
    "",
    ...["file", "file/below", "site", "figures", "linked", "dangling", "x".repeat(300)].map(at),
  ]) {
    const { status, stdout, stderr } = report(folder, "-n", "1e14");
    expect([status, stdout], folder).toEqual([2, ""]);
    expect(stderr).toMatch(/^raubold: .*folder.*\n$/);
  }
  expect(readFileSync(at("file"), "utf8")).toBe("mine");
});

test("a refused run leaves no folder", () => {
  expect(report(join(scratch, "never"), "--observe", "p(q)").status).toBe(2);
  expect(existsSync(join(scratch, "never"))).toBe(false);
});
