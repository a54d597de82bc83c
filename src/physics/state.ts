import { type Wide, wide, wideDifference } from "../numerics/wide.js";

/** One particle of a decay, with every figure in the decay's unit. `null` means unknown. */
export interface State {
  /** The table's name, or the name or mass as typed. */
  readonly name: string;
  readonly label: string;
  /** For figures: π⁻. */
  readonly symbol: string;
  /** The PDG code; 0 for a bare mass or a particle of the user's own. */
  readonly code: number;
  readonly mass: number;
  readonly width: number | null;
  /** In ps; Infinity if stable. */
  readonly lifetime: number | null;
  readonly charge: number | null;
  readonly baryonNumber: number | null;
  readonly daughters: readonly State[];
  /** An intermediate state whose mass is drawn from its line shape. */
  readonly isBroad: boolean;
  /** The least mass that it can have: that of its lightest final state if broad, else its own. */
  readonly lightest: number;
}

/** A state and all that it decays to, in descriptor order. */
export function statesOf(state: State): State[] {
  return [state, ...state.daughters.flatMap(statesOf)];
}

export function finalStatesOf(state: State): State[] {
  return statesOf(state).filter(({ daughters }) => daughters.length === 0);
}

export function lightestOf(states: readonly State[]): number {
  return states.reduce((sum, { lightest }) => sum + lightest, 0);
}

/** The mass left over once the daughters are made, summed without rounding. */
export function releasedBy(mass: number, daughters: readonly State[]): number {
  return daughters.reduce<Wide>((left, { lightest }) => wideDifference(left, wide(lightest)), wide(mass))[0];
}

export function descriptorOf(state: State): string {
  const daughters = state.daughters.map((child) =>
    child.daughters.length > 0 ? `(${descriptorOf(child)})` : child.name,
  );
  return `${state.name} -> ${daughters.join(" ")}`;
}
