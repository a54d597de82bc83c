// Reads back what a file says of its own events.
import { existsSync } from "node:fs";
import { messageOf } from "../../errors/error.js";
import { badFile } from "../../errors/refusals.js";
import { type FileRecord, sideFileOf } from "../file-record.js";
import { readJsonFile } from "./json-file.js";
import type { FileTable } from "./tables.js";

async function storedValue({
  file,
  isText,
  record,
}: FileTable): Promise<{ value: unknown; source: string } | undefined> {
  if (isText) {
    // A file may have been zipped or unzipped since, and its side file not renamed.
    const names = [file.name, file.name.replace(/\.gz$/i, ""), `${file.name}.gz`];
    const source = names.find((name) => (name === file.name || !existsSync(name)) && existsSync(sideFileOf(name)));
    return source === undefined
      ? undefined
      : { value: await readJsonFile(sideFileOf(source)), source: sideFileOf(source) };
  }
  try {
    return record === undefined ? undefined : { value: JSON.parse(record), source: file.name };
  } catch (cause) {
    throw badFile(file.name, `is damaged: its metadata is not JSON (${messageOf(cause)})`, cause);
  }
}

/** Nothing for a table that another program wrote. */
export async function readRecord(table: FileTable): Promise<FileRecord | undefined> {
  const found = await storedValue(table);
  // The JSON file beside a CSV may be another program's.
  if (!found || (table.isText && typeof (found.value as FileRecord).format !== "number")) return undefined;
  const record = (await import("../parse-record.js")).parseRecord(found.value, found.source);
  const { unfinishedLine } = table;
  if (unfinishedLine !== undefined && unfinishedLine !== record.lastRow && record.lastRow?.startsWith(unfinishedLine))
    throw badFile(table.file.name, `is cut off: it ends within row ${table.rows}`);
  return record;
}
