import type { Batch } from "../kernel/batch.js";
import { type Contents, digitsOf, type TextWriter } from "./writer.js";

/** The first line, with its line break. Column names are identifiers, so none needs quotes. */
export function csvHeader(names: readonly string[]): string {
  return `${names.join(",")}\n`;
}

/** One line for each event, in the order of the batch's columns. */
export function csvRows({ count, columns }: Batch): string {
  const [first, ...others] = Object.values(columns);
  let text = "";
  for (let row = 0; row < count; row++) {
    text += digitsOf(first[row]);
    for (const column of others) text += `,${digitsOf(column[row])}`;
    text += "\n";
  }
  return text;
}

export function csvWriter({ names }: Contents): TextWriter {
  return { head: csvHeader(names), encode: csvRows, tail: "" };
}
