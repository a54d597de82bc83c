import { RauboldError } from "../errors/error.js";
import { show } from "../errors/wording.js";
import { findParticle, requireParticle } from "./particles.js";

const SMALLEST_MASS = 1e-20;
const LARGEST_MASS = 1e20;

export function checkMass(value: unknown, owner: string): number {
  if (value === 0 || (typeof value === "number" && value >= SMALLEST_MASS && value <= LARGEST_MASS)) return value + 0;
  throw new RauboldError(
    "BAD_OPTION",
    `${owner} must be 0 or a positive number from 1e-20 to 1e20; got ${show(value)}.`,
  );
}

/** A user's masses, widths or lifetimes. A key is a label, or a name, which covers the antiparticle too. */
export class Overrides {
  private readonly entries: { key: string; code: number | undefined; value: number; isUsed: boolean }[];
  private readonly quantity: string;

  constructor(quantity: "mass" | "width" | "lifetime", given: unknown = {}) {
    if (typeof given !== "object" || given === null || Symbol.iterator in given) {
      throw new RauboldError("BAD_OPTION", `Give each ${quantity} by name, as in { H3L: 1 }; got ${show(given)}.`);
    }
    this.quantity = quantity;
    this.entries = Object.entries(given).map(([key, value]) => ({
      key,
      code: findParticle(key)?.code,
      value: checkMass(value, `The ${quantity} of ${show(key)}`),
      isUsed: false,
    }));
  }

  /** The value for one particle of the decay: by its label first, then by its name, then by its antiparticle's. */
  valueFor(label: string, name: string, code: number | undefined): number | undefined {
    const byLabel = this.entries.filter(({ key }) => key === label);
    const byName = this.entries.filter((entry) => (code ? entry.code === code : entry.key === name));
    const byAntiparticle = this.entries.filter((entry) => code && entry.code === -code);
    const rival = byName.find(({ value }) => value !== byName[0].value);
    if (rival) {
      const keys = `${show(byName[0].key)} and ${show(rival.key)}`;
      throw new RauboldError("BAD_OPTION", `${keys} are one particle; give it one ${this.quantity}.`);
    }
    const matches = [...byLabel, ...byName, ...byAntiparticle];
    for (const entry of matches) entry.isUsed = true;
    return matches[0]?.value;
  }

  /** A notice for each known particle that the decay does not hold. An unknown name is an error. */
  unusedNotices(): string[] {
    return this.entries
      .filter(({ isUsed }) => !isUsed)
      .map(
        ({ key }) =>
          `The ${this.quantity} given for ${requireParticle(key).name} has no effect: it is not in this decay.`,
      );
  }
}
