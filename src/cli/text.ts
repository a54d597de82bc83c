// Results as text for people.
import { printable, rounded } from "../errors/wording.js";
import { subscript } from "../expression/notation.js";
import { grouped, volumeUnit } from "../figures/numbers.js";
import type { Unit } from "../physics/units.js";
import type { Summary } from "../run/summary.js";

/** Aligns rows: the first `leftColumns` to the left, the rest to the right. */
export function table(rows: readonly (readonly string[])[], leftColumns = 1): string {
  const cells = rows.map((row) => row.map(printable));
  const lengthOf = (cell = ""): number => [...cell.replace(/\p{M}/gu, "")].length;
  const widths = cells[0].map((_, k) => Math.max(...cells.map((row) => lengthOf(row[k]))));
  const align = (cell: string, k: number): string => {
    const padding = " ".repeat(widths[k] - lengthOf(cell));
    return k < leftColumns ? cell + padding : padding + cell;
  };
  return cells.map((row) => row.map(align).join("  ").trimEnd()).join("\n");
}

export function figure(value: number | null | undefined, digits = 7): string {
  if (value === null || value === undefined) return "-";
  const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 10 ** digits);
  return isPlain ? value.toPrecision(digits) : value.toExponential(digits - 1);
}

export function volumeRow(volume: number, daughters: number, unit: Unit, digits: number): [string, string] {
  return [`Volume Φ${subscript(daughters)}`, figure(volume, digits) + volumeUnit(daughters, unit)];
}

function headRows(summary: Summary): string[][] {
  const { unit, generated, events, shard, volume, cut, effectiveSize, width, recipe } = summary;
  const percent = (value: number | null, digits: number): string =>
    value === null ? "-" : rounded(100 * value, digits);
  const rows = [["Decay", summary.decay]];
  if (summary.seed !== undefined) rows.push(["Seed", summary.seed]);
  if (shard) rows.push(["Shard", `${shard.index}/${shard.count}, from event ${grouped(summary.firstEvent)}`]);
  rows.push(["Events", cut ? `${grouped(events)} of ${grouped(generated)}` : grouped(events)]);
  if (cut)
    rows.push([
      "Cut",
      `${recipe.cut} keeps (${percent(cut.fraction, 6)} ± ${percent(cut.error, 2)}) %${cut.byWeight ? " by weight" : ""}`,
    ]);
  rows.push(
    ["Acceptance", `${(100 * summary.acceptance).toPrecision(4)} %`],
    ["Q", `${rounded(summary.qValue, 10)} ${unit}`],
  );
  if (volume !== undefined) rows.push(volumeRow(volume, Object.keys(summary.masses).length - 1, unit, 7));
  if (recipe.matrixElement !== undefined)
    rows.push(["|M|²", `${recipe.matrixElement}${recipe.unweight ? ", unweighted" : ""}`]);
  if (effectiveSize !== undefined) rows.push(["Effective size", grouped(effectiveSize)]);
  if (width) {
    rows.push([cut ? "Partial width Γ" : "Width Γ", `${figure(width.value)} ± ${figure(width.error, 2)} ${unit}`]);
    rows.push(["ħ/Γ", `${figure(width.lifetime)} ps`]);
  }
  return rows;
}

export function summaryText(summary: Summary): string {
  const observables = Object.entries(summary.observables).map(([key, { mean, std, min, max }]) => [
    key,
    ...[mean, std, min, max].map((value) => figure(value)),
  ]);
  const pairs = Object.entries(summary.pairs).map(([key, { pearson }]) => [key, pearson?.toFixed(5) ?? "-"]);
  const parts = [table(headRows(summary), 2)];
  if (observables.length > 0)
    parts.push(table([[`Energies in ${summary.unit}`, "mean", "std", "min", "max"], ...observables]));
  if (pairs.length > 0) parts.push(table([["Pair", "Pearson"], ...pairs]));
  return parts.join("\n\n");
}
