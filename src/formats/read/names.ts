// Finds a column by name in a table that people or other programs have headed.
import type { RauboldError } from "../../errors/error.js";
import { badFile, mismatch } from "../../errors/refusals.js";
import { show } from "../../errors/wording.js";
import type { Unit } from "../../physics/units.js";
import type { Table } from "./table.js";

const MOST_NAMES_SHOWN = 20;
const LONGEST_NAME = 200;
const UNIT_AT_END = /[([]\s*([kMGT]?eV)[^()[\]]*[)\]]$/i;

/** In lower case, with _ for blanks and hyphens, and without a unit such as "(MeV/c)". */
export function bareName(name: string): string {
  const short = name.slice(0, LONGEST_NAME).trim();
  return short
    .replace(UNIT_AT_END, "")
    .trim()
    .replace(/[\s-]+/g, "_")
    .toLowerCase();
}

/**
 * The index of the column with this name, or −1. The exact spelling comes first, since labels may differ only in
 * case; `known` lists the other names that are sought, which are not taken for this one.
 */
export function findColumn({ names, bytes }: Table, name: string, unit: Unit, known: readonly string[] = []): number {
  const where = (holds: (other: string) => boolean): number[] => names.flatMap((other, k) => (holds(other) ? [k] : []));
  const exact = where((other) => other === name);
  const found =
    exact.length > 0 ? exact : where((other) => bareName(other) === name.toLowerCase() && !known.includes(other));
  if (found.length > 1) throw badFile(bytes.name, `has ${found.length} columns named ${name}; keep one`);
  const stated = UNIT_AT_END.exec(names[found[0]] ?? "")?.[1];
  if (stated && stated.toLowerCase() !== unit.toLowerCase()) {
    const problem = `${bytes.name} has the column ${show(names[found[0]])}, but the unit here is ${unit}`;
    throw mismatch(`${problem}; --unit sets it to MeV or GeV.`);
  }
  return found[0] ?? -1;
}

export function missingColumns({ names, bytes }: Table, missing: readonly string[]): RauboldError {
  const list = (items: readonly string[]): string =>
    items.slice(0, MOST_NAMES_SHOWN).join(" ") + (items.length > MOST_NAMES_SHOWN ? " …" : "");
  const own = list(names.map((name) => show(name).slice(1, -1)));
  return badFile(bytes.name, `is missing the column${missing.length > 1 ? "s" : ""} ${list(missing)}; it has ${own}`);
}
