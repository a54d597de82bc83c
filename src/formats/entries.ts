// The particles of an event as HepMC3 and Les Houches list them.
import type { Batch } from "../kernel/batch.js";
import { massColumn, momentumColumns } from "../physics/columns.js";
import type { State } from "../physics/state.js";
import { MEV_PER_UNIT, type Unit } from "../physics/units.js";
import { digitsOf } from "./writer.js";

export interface Entry {
  readonly state: State;
  /** Counted from 1. The parent's mother is 0. */
  readonly number: number;
  readonly mother: number;
}

/** Generation by generation, so that a mother comes before her daughters and sisters are neighbours. */
export function entriesOf(parent: State): Entry[] {
  const entries = [{ state: parent, number: 1, mother: 0 }];
  for (const { state, number } of entries)
    for (const daughter of state.daughters)
      entries.push({ state: daughter, number: entries.length + 1, mother: number });
  return entries;
}

function unitsPerGeV(unit: Unit): number {
  return MEV_PER_UNIT.GeV / MEV_PER_UNIT[unit];
}

/** The nominal mass in GeV, without the rounding noise of the change of unit. */
export function massInGeV({ mass }: State, unit: Unit): number {
  return unit === "GeV" ? mass : Number((mass / unitsPerGeV(unit)).toPrecision(15));
}

/** Gives "px py pz E m" in GeV for each row. A parent without columns is at rest. */
export function momentumText({ columns }: Batch, state: State, unit: Unit): (row: number) => string {
  const [energy, px, py, pz] = momentumColumns(state).map((name) => columns[name]);
  const nominal = `${massInGeV(state, unit)}`;
  if (!energy) return () => `0 0 0 ${nominal} ${nominal}`;
  const drawn = state.isBroad ? columns[massColumn([state])] : undefined;
  const perGeV = unitsPerGeV(unit);
  const inGeV = (column: Float64Array, row: number): string => digitsOf(column[row] / perGeV);
  return (row) =>
    `${inGeV(px, row)} ${inGeV(py, row)} ${inGeV(pz, row)} ${inGeV(energy, row)} ${drawn ? inGeV(drawn, row) : nominal}`;
}
