// From the terms of a descriptor to states with labels and figures.
import { messageOf, RauboldError } from "../errors/error.js";
import { show } from "../errors/wording.js";
import type { Term } from "./descriptor.js";
import { checkMass, type Overrides } from "./overrides.js";
import { findParticle, HBAR_MEV_PS, type Particle, requireParticle } from "./particles.js";
import { lightestOf, type State } from "./state.js";
import { fromMeV, MEV_PER_UNIT, type Unit } from "./units.js";

/** An intermediate state narrower than this, in MeV, keeps its exact mass. */
const NARROWEST = 1e-3;
const BARE_MASS = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|nan|inf|infinity)$/i;
const OWN_NAME = /^[A-Za-z][\w()*'~/+-]{0,39}$/;

export interface Figures {
  readonly unit: Unit;
  readonly masses: Overrides;
  readonly widths: Overrides;
  readonly lifetimes: Overrides;
}

function descendantsOf(term: Term): Term[] {
  return term.daughters.flatMap((daughter) => [daughter, ...descendantsOf(daughter)]);
}

function ownLabel(name: string): string {
  const spelled: Record<string, string> = { "+": "p", "-": "m", "*": "st", "~": "bar", "'": "prime" };
  return name.replace(/[^A-Za-z0-9]/g, (sign) => spelled[sign] ?? "");
}

function labelTerms(root: Term): Map<Term, string> {
  const terms = descendantsOf(root);
  let bare = 0;
  const stems = terms.map(({ text }) =>
    BARE_MASS.test(text) ? `p${++bare}` : (findParticle(text)?.label ?? ownLabel(text)),
  );
  const labels = new Map([[root, "parent"]]);
  stems.forEach((stem, i) => {
    const isRepeated = stem === "parent" || stems.indexOf(stem) !== stems.lastIndexOf(stem);
    labels.set(
      terms[i],
      isRepeated ? `${stem}_${stems.slice(0, i + 1).filter((other) => other === stem).length}` : stem,
    );
  });
  return labels;
}

function tabulated(name: string): Particle {
  try {
    return requireParticle(name);
  } catch (error) {
    const hint = name.includes(",")
      ? "Spaces separate daughters, and a mass takes a decimal point."
      : "--mass NAME=VALUE defines your own.";
    throw new RauboldError("UNKNOWN_PARTICLE", `${messageOf(error)} ${hint}`);
  }
}

export function resolveStates(root: Term, { unit, masses, widths, lifetimes }: Figures, notices: string[]): State {
  const labels = labelTerms(root);
  const hbar = HBAR_MEV_PS / MEV_PER_UNIT[unit];

  function resolve(term: Term): State {
    const label = labels.get(term) as string;
    const isBare = BARE_MASS.test(term.text);
    const givenMass = masses.valueFor(label, term.text, findParticle(term.text)?.code);
    const isOwn = !isBare && givenMass !== undefined && OWN_NAME.test(term.text) && !findParticle(term.text);
    const particle = isBare || isOwn ? undefined : tabulated(term.text);
    const name = particle?.name ?? term.text;
    if (isOwn) notices.push(`${name} is not in the particle table, so its charge and baryon number are not checked.`);
    if (particle?.mass === null && givenMass === undefined) {
      throw new RauboldError(
        "UNKNOWN_MASS",
        `No mass is known for ${name}; give one with --mass ${show(`${name}=VALUE`)}.`,
      );
    }
    const mass =
      givenMass ?? (particle ? fromMeV(particle.mass as number, unit) : checkMass(Number(name), "A bare mass"));

    const givenWidth = widths.valueFor(label, name, particle?.code);
    const givenLifetime = lifetimes.valueFor(label, name, particle?.code);
    const tableWidth = particle && particle.width !== null ? fromMeV(particle.width, unit) : null;
    // Each follows from the other, except that 0 only says "keep it sharp" or "decay at once".
    const width = givenWidth ?? (givenLifetime ? hbar / givenLifetime : tableWidth);
    const lifetime = givenLifetime ?? (givenWidth ? hbar / givenWidth : (particle?.lifetime ?? null));

    const daughters = term.daughters.map(resolve);
    const isIntermediate = term !== root && daughters.length > 0;
    const isBroad = isIntermediate && width !== null && width >= fromMeV(NARROWEST, unit);
    if (isIntermediate && width === null && !isBare) {
      notices.push(`No width is known for ${name}, so it keeps its exact mass; --width gives it one.`);
    }
    if (daughters.length === 0 && width !== null && width > 1e-3 * mass) {
      notices.push(`${name} is broad but keeps its nominal mass here; write its decay in brackets for its line shape.`);
    }
    return {
      name,
      label,
      symbol: particle?.symbol ?? (isBare ? label : name),
      code: particle?.code ?? 0,
      mass,
      width,
      lifetime,
      charge: particle?.charge ?? null,
      baryonNumber: particle?.baryonNumber ?? null,
      daughters,
      isBroad,
      lightest: isBroad ? lightestOf(daughters) : mass,
    };
  }
  return resolve(root);
}
