// From the fields to what the library takes. Each error names the field that it belongs beside.
import { RauboldError } from "../errors/error.js";
import { rounded, show } from "../errors/wording.js";
import { type Decay, decay } from "../physics/decay.js";
import { checkOptions, RUN_RULES } from "../run/options.js";
import { thresholdOf } from "./binding.js";
import { type FieldName, type Fields, linesOf } from "./link.js";
import { standardObservables } from "./observables.js";

export const MOST_EVENTS = 1e8;
const MOST_OWN_OBSERVABLES = 12;
const MOST_MASSES = 128;
const DEFAULT_EVENTS = 1e7;

export interface Request {
  /** As typed, and as understood. */
  readonly descriptor: string;
  readonly decay: Decay;
  /** Those that were set, with any that follows from the binding energy. */
  readonly masses: Readonly<Record<string, number>>;
  readonly options: {
    readonly events: number;
    readonly seed?: string;
    readonly matrixElement?: string;
    readonly unweight?: boolean;
    readonly maxWeight?: number;
    readonly cut?: string;
    readonly observe: readonly string[];
  };
}

export class FieldError extends RauboldError {
  readonly field: FieldName;

  constructor(field: FieldName, { code, message }: Pick<RauboldError, "code" | "message">) {
    super(code, message);
    this.field = field;
  }
}

function refuse(field: FieldName, message: string): never {
  throw new FieldError(field, { code: "BAD_OPTION", message });
}

function within<T>(field: FieldName, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof RauboldError ? new FieldError(field, error) : error;
  }
}

function numberIn(field: FieldName, text: string, isValid: (value: number) => boolean, needed: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  return isValid(value) ? value : refuse(field, `Give ${needed}; got ${show(text)}.`);
}

function massesIn(text: string): Record<string, number> {
  const parts = text
    .split("=")
    .map((part) => part.trim())
    .join("=")
    .split(/[\s,;]+/)
    .filter((part) => part !== "");
  if (parts.length > MOST_MASSES) refuse("mass", `Give at most ${MOST_MASSES} masses; got ${parts.length}.`);
  const masses = new Map<string, number>();
  for (const part of parts) {
    const [, name, value] =
      /^([^=]+)=(.*)$/.exec(part) ?? refuse("mass", `Give each as NAME=VALUE, as in H3L=2991.17; got ${show(part)}.`);
    if (masses.has(name)) refuse("mass", `${show(name)} is given twice.`);
    masses.set(name, numberIn("mass", value, Number.isFinite, `a number of MeV for ${show(name)}`));
  }
  return Object.fromEntries(masses);
}

/** The masses are at fault if the decay is sound without them. */
function decayWith(descriptor: string, masses: Record<string, number>): Decay {
  try {
    return decay(descriptor, { masses });
  } catch (error) {
    if (!(error instanceof RauboldError)) throw error;
    if (error.code === "BAD_OPTION" && Object.keys(masses).length > 0) throw new FieldError("mass", error);
    try {
      decay(descriptor);
    } catch {
      throw new FieldError("decay", error);
    }
    throw new FieldError("mass", error);
  }
}

/** The decay alone, which the form needs before a run. */
export function decayIn(fields: Fields): Pick<Request, "descriptor" | "decay" | "masses"> {
  const descriptor = fields.decay.trim();
  const given = massesIn(fields.mass);
  const unbound = decayWith(descriptor, given);
  if (fields.binding.trim() === "") return { descriptor, decay: unbound, masses: given };

  const binding = numberIn("binding", fields.binding, Number.isFinite, "a number of MeV, such as 0.13");
  const { name, mass } = unbound.parent;
  const threshold =
    thresholdOf(unbound) ?? refuse("binding", `${show(name)} is no hypernucleus; leave the binding energy empty.`);
  const masses = { ...given, [name]: Number(rounded(threshold - binding, 14)) };
  const bound = within("binding", () => decay(descriptor, { masses }));
  if (name in given || (bound.parent.mass === mass && mass !== masses[name]))
    refuse("binding", `Give the binding energy or the mass of ${name}, not both.`);
  return { descriptor, decay: bound, masses };
}

export function requestOf(fields: Fields): Request {
  const described = decayIn(fields);
  const textOf = (name: FieldName): string | undefined => fields[name].trim() || undefined;
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= MOST_EVENTS;
  const events = textOf("events")
    ? numberIn("events", fields.events, isCount, "a whole number from 1 to 1e8")
    : DEFAULT_EVENTS;
  const seed = textOf("seed");
  within("seed", () => checkOptions({ seed }, RUN_RULES));

  const matrixElement = textOf("matrix-element");
  const unweight = fields.unweight !== "" && matrixElement !== undefined;
  const maxWeight =
    unweight && textOf("max-weight")
      ? numberIn("max-weight", fields["max-weight"], (value) => value > 0 && value < Infinity, "a positive number")
      : undefined;

  const own = linesOf(fields.observe);
  if (own.length > MOST_OWN_OBSERVABLES)
    refuse("observe", `Give at most ${MOST_OWN_OBSERVABLES} observables; got ${own.length}.`);
  const [plane, ...spectra] = standardObservables(described.decay);
  const observe = [...new Set([plane, ...own, ...spectra])];
  return { ...described, options: { events, seed, matrixElement, unweight, maxWeight, cut: textOf("cut"), observe } };
}
