import { RauboldError } from "../errors/error.js";
import { rounded } from "../errors/wording.js";
import { lightestOf, releasedBy, type State } from "./state.js";
import type { Unit } from "./units.js";

const CONSERVED = [
  ["charge", "Charge"],
  ["baryonNumber", "Baryon number"],
] as const;

/** Refuses one step of a decay if it breaks a conservation law or has no energy to spend. */
export function checkStep(state: State, unit: Unit): void {
  const { daughters, mass } = state;
  const step = `${state.name} -> ${daughters.map(({ name }) => name).join(" ")}`;

  for (const [key, title] of CONSERVED) {
    if ([state, ...daughters].some((member) => member[key] === null)) continue;
    const after = daughters.reduce((sum, daughter) => sum + (daughter[key] as number), 0);
    if (after !== state[key]) {
      throw new RauboldError(
        "NOT_CONSERVED",
        `${title} is not conserved in ${step}: ${state[key]} before, ${after} after.`,
      );
    }
  }

  if (state.isBroad) {
    if (mass === 0) throw new RauboldError("BAD_OPTION", `${state.name} has a width, so its mass must be above 0.`);
    return;
  }
  // Less than one rounding of the mass is no energy: 1 -> 0.1 0.2 0.7 is at threshold as typed.
  const released = releasedBy(mass, daughters);
  if (released > mass * Number.EPSILON) return;
  const missing = released < -mass * Number.EPSILON ? rounded(-released) : 0;
  const needs = daughters.some(({ isBroad }) => isBroad) ? "lightest final state weighs" : "daughters weigh";
  throw new RauboldError(
    "CLOSED_DECAY",
    `${step} is closed by ${missing} ${unit}: the ${needs} ${rounded(lightestOf(daughters), 12)} ${unit}, ` +
      `and the parent, at ${mass} ${unit}, must weigh more.`,
  );
}
