import { breakupMomentum } from "./breakup.js";
import { finalStatesOf, lightestOf, releasedBy, type State } from "./state.js";

export type Range = readonly [low: number, high: number];

/** The kinematic limits of a particle, or of the sum of several, in the parent's rest frame. */
export interface Limits {
  readonly mass: Range;
  readonly momentum: Range;
  readonly kineticEnergy: Range;
}

/** Exact for a decay in one step. A chain stays within them. Undefined where the members overlap. */
export function limitsOf(parent: State, members: readonly State[]): Limits | undefined {
  const inside = members.flatMap(finalStatesOf);
  if (new Set(inside).size < inside.length) return undefined;
  const all = finalStatesOf(parent);
  const outside = all.filter((state) => !inside.includes(state));
  if (outside.length === 0) return { mass: [parent.mass, parent.mass], momentum: [0, 0], kineticEnergy: [0, 0] };

  const released = releasedBy(parent.mass, all);
  const own = lightestOf(inside);
  const recoil = lightestOf(outside);
  const momentum = breakupMomentum(released, own, recoil);
  const kineticEnergy = (released * (released + 2 * recoil)) / (2 * parent.mass);
  const share = all.length === 2 ? 1 : 0;
  return {
    mass: [own, inside.length === 1 ? own : own + released],
    momentum: [share * momentum, momentum],
    kineticEnergy: [share * kineticEnergy, kineticEnergy],
  };
}
