// A report as files. The drawing libraries load only when one is written.
import { toJson } from "../../run/json.js";
import type { Summary } from "../../run/summary.js";
import type { Figure, FigureOptions } from "../gallery.js";
import { checkFolder, type Files, writeFolder } from "./folder.js";

export const PAGE_FILE = "index.html";
export const SUMMARY_FILE = "summary.json";

export function imageNames(stems: readonly string[]): string[] {
  return stems.flatMap((stem) => [`${stem}.svg`, `${stem}.png`]);
}

export async function imageFiles(figures: readonly Figure[]): Promise<Files> {
  const pngs = await (await import("./png.js")).toPngs(figures.map(({ svg }) => svg));
  const files = new Map<string, string | Uint8Array>();
  for (const [k, { name, svg }] of figures.entries()) files.set(`${name}.svg`, svg).set(`${name}.png`, pngs[k]);
  return files;
}

/** Writes index.html, summary.json, and each figure as SVG and PNG. Of other files it replaces only an earlier report's. */
export async function writeReport(summary: Summary, folder: string, options?: FigureOptions): Promise<void> {
  await checkFolder(folder, [PAGE_FILE, SUMMARY_FILE]);
  const [{ figureOf, platesOf }, { pageOf }, { Subject }] = await Promise.all([
    import("../gallery.js"),
    import("../page.js"),
    import("../subject.js"),
  ]);
  const subject = new Subject(summary);
  const plates = platesOf(subject, options);
  const images = await imageFiles(plates.map(figureOf));
  await writeFolder(
    folder,
    new Map([...images, [SUMMARY_FILE, `${toJson(summary)}\n`], [PAGE_FILE, pageOf(subject, plates)]]),
  );
}
