import { RauboldError } from "../errors/error.js";
import { nearest, show } from "../errors/wording.js";
import { exp } from "../numerics/elementary.js";
import { checkStep } from "./conservation.js";
import { parseDescriptor } from "./descriptor.js";
import { Overrides } from "./overrides.js";
import { resolveStates } from "./resolve.js";
import { descriptorOf, finalStatesOf, releasedBy, type State, statesOf } from "./state.js";
import type { Unit } from "./units.js";
import { logVolume } from "./volume.js";

/** Figures by name or label that replace the particle table's. Energies are in `unit`, lifetimes in ps. */
export interface DecayOptions {
  readonly masses?: Readonly<Record<string, number>>;
  readonly widths?: Readonly<Record<string, number>>;
  readonly lifetimes?: Readonly<Record<string, number>>;
  readonly unit?: Unit;
}

export const DECAY_OPTIONS: readonly (keyof DecayOptions)[] = ["masses", "widths", "lifetimes", "unit"];

/** A decay that is known to be open and to conserve charge and baryon number. */
export interface Decay {
  /** The descriptor, with each particle under the table's name. */
  readonly descriptor: string;
  readonly unit: Unit;
  /** The labels of the final particles, in descriptor order. */
  readonly labels: readonly string[];
  /** The mass of every particle by label, `parent` included. */
  readonly masses: Readonly<Record<string, number>>;
  /** The parent's mass less those of the final particles. */
  readonly qValue: number;
  /** Φₙ, in `unit` to the power 2n − 4. A chain has none. */
  readonly volume: number | undefined;
  /** What the user should know about how the descriptor was read. */
  readonly notices: readonly string[];
  /** @internal */
  readonly parent: State;
}

/** Refuses an option that `known` does not list, since a misspelt one would otherwise be ignored. */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new RauboldError("BAD_OPTION", `The options must be an object; got ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    throw new RauboldError(
      "BAD_OPTION",
      `There is no option ${show(name)} here; the nearest is "${nearest(name, known)}".`,
    );
  }
}

export function isChain({ daughters }: State): boolean {
  return daughters.some((daughter) => daughter.daughters.length > 0);
}

function volumeOf(parent: State, qValue: number, notices: string[]): number | undefined {
  if (isChain(parent)) return undefined;
  const { daughters } = parent;
  if (daughters.some(({ code }, i) => code !== 0 && daughters.findIndex((other) => other.code === code) < i)) {
    notices.push("The volume and any width hold no factor 1/k! for the identical daughters.");
  }
  const volume = exp(
    logVolume(
      daughters.map(({ mass }) => mass),
      qValue,
    ),
  );
  if (volume > 1e-300 && volume < Infinity) return volume;
  notices.push("The volume is beyond the range of a double in this unit, so none is given, and no width.");
  return undefined;
}

/** Reads a descriptor such as "H3L -> d p pi-" and checks every step of it. */
export function decay(descriptor: string, options: DecayOptions = {}): Decay {
  if (typeof descriptor !== "string") {
    throw new RauboldError("BAD_DESCRIPTOR", `A decay is text such as "H3L -> d p pi-"; got ${show(descriptor)}.`);
  }
  checkOptionNames(options, DECAY_OPTIONS);
  const { unit = "MeV" } = options;
  if (unit !== "MeV" && unit !== "GeV")
    throw new RauboldError("BAD_OPTION", `The unit is MeV or GeV; got ${show(unit)}.`);

  const masses = new Overrides("mass", options.masses);
  const widths = new Overrides("width", options.widths);
  const lifetimes = new Overrides("lifetime", options.lifetimes);
  const notices: string[] = [];
  const parent = resolveStates(parseDescriptor(descriptor), { unit, masses, widths, lifetimes }, notices);
  for (const overrides of [masses, widths, lifetimes]) notices.push(...overrides.unusedNotices());
  const states = statesOf(parent);
  for (const state of states.toReversed()) if (state.daughters.length > 0) checkStep(state, unit);

  const final = finalStatesOf(parent);
  const qValue = releasedBy(parent.mass, final);
  const volume = volumeOf(parent, qValue, notices);
  const result = {
    descriptor: descriptorOf(parent),
    unit,
    labels: Object.freeze(final.map(({ label }) => label)),
    masses: Object.freeze(Object.fromEntries(states.map(({ label, mass }) => [label, mass]))),
    qValue,
    volume,
    notices: [...new Set(notices)],
    parent,
  };
  return Object.freeze(Object.defineProperty(result, "parent", { enumerable: false }));
}

/** Lets a descriptor serve wherever a Decay does. */
export function asDecay(source: Decay | string, { masses, widths, lifetimes, unit }: DecayOptions = {}): Decay {
  if (typeof source !== "object" || !source?.parent)
    return decay(source as string, { masses, widths, lifetimes, unit });
  if (masses || widths || lifetimes || (unit && unit !== source.unit)) {
    throw new RauboldError(
      "BAD_OPTION",
      "A Decay has its masses, widths, lifetimes and unit already; give them to decay().",
    );
  }
  return source;
}
