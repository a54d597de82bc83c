// Exact one-dimensional distributions of a decay in one step, by quadrature.
import { evaluateSeries, fitSeries } from "../numerics/chebyshev.js";
import { integrate } from "../numerics/integral.js";
import { breakupMomentum } from "./breakup.js";
import { type FinalState, kineticRange, largestKineticEnergy, momentumAt, recoilExcess, sumOf } from "./dalitz.js";
import type { Range } from "./limits.js";
import { openingAngleDensity } from "./opening-angle.js";
import { energyMapOf, type Quantity } from "./quantity.js";
import { logVolumeCurve } from "./volume.js";

type Density = (x: number) => number;

export interface Spectrum {
  readonly range: Range;
  /** Normalised to 1, and 0 outside the range. */
  density(x: number): number;
  probability(low: number, high: number): number;
}

/** |M|² ∝ 1/(q² + γ²)², where q is the momentum of particle `index`, one of three. */
export interface Spectator {
  readonly index: number;
  readonly squaredGamma: number;
}

/** An excess this many e-folds below Q adds nothing to a spectrum. */
const REACH = 20;
const SERIES_TERMS = 72;
const PIECES = 32;
const PEAK_GRID = 64;

/** Φ of some particles at an excess over their threshold, relative to its value at Q. */
function relativeVolume(masses: readonly number[], qValue: number): Density {
  const [low, high] = [Math.log(qValue) - REACH, Math.log(qValue)];
  const curve = logVolumeCurve(masses, qValue, qValue);
  const top = curve(high);
  const series = masses.length > 2 ? fitSeries(curve, low, high, SERIES_TERMS) : undefined;
  return (excess) => {
    const logExcess = Math.max(Math.log(Math.max(excess, 0)), low);
    return Math.exp((series ? evaluateSeries(series, logExcess) : curve(logExcess)) - top);
  };
}

/** dΦ/dT ∝ p · Φ(all the others). */
function flatEnergyDensity(state: FinalState, index: number): Density {
  const volume = relativeVolume(
    state.masses.filter((_, k) => k !== index),
    state.qValue,
  );
  return (energy) => momentumAt(energy, state.masses[index]) * volume(recoilExcess(state, index, energy));
}

function spectatorEnergyDensity(state: FinalState, index: number, spectator: Spectator): Density {
  const mass = state.masses[spectator.index];
  const pole = (energy: number): number => 1 / (energy * (energy + 2 * mass) + spectator.squaredGamma);
  if (index === spectator.index) {
    const flat = flatEnergyDensity(state, index);
    return (energy) => flat(energy) * pole(energy) ** 2;
  }
  // In v = 1/(q² + γ²) the peak is gone: |M|² dE = dv/2E.
  return (energy) => {
    const [low, high] = kineticRange(state, index, energy, spectator.index);
    return integrate((v) => 1 / Math.sqrt(mass * mass + 1 / v - spectator.squaredGamma), pole(high), pole(low));
  };
}

/** dΦ/dm² ∝ Φ(members at m) ∫ dm′ m′ Φ(the others at m′) p*(M; m, m′), as a function of m. */
function subsystemDensity({ masses, qValue }: FinalState, members: readonly number[]): Density {
  const sides = [true, false].map((isMember) => masses.filter((_, k) => members.includes(k) === isMember));
  const [threshold, otherThreshold] = sides.map(sumOf);
  const [own, others] = sides.map((side) => relativeVolume(side, qValue));
  return (mass) => {
    const left = qValue - (mass - threshold);
    const recoil: Density = (excess) =>
      (otherThreshold + excess) * others(excess) * breakupMomentum(left - excess, mass, otherThreshold + excess);
    return own(mass - threshold) * integrate(recoil, 0, left);
  };
}

function shapeOf(state: FinalState, quantity: Quantity, spectator?: Spectator): [Density, Range] | undefined {
  const { kind, members } = quantity;
  const map = energyMapOf(state, quantity);
  if (map) {
    const { index } = map;
    const density = spectator ? spectatorEnergyDensity(state, index, spectator) : flatEnergyDensity(state, index);
    const ends = [0, largestKineticEnergy(state, index)].map(map.fromKinetic);
    return [(x) => density(Math.max(map.toKinetic(x), 0)) * map.slope(x), [Math.min(...ends), Math.max(...ends)]];
  }
  if (spectator) return undefined;
  if ((kind === "radians" || kind === "degrees") && state.masses.length === 3) {
    const straight = kind === "degrees" ? 180 : Math.PI;
    const density = openingAngleDensity(state, members[0], members[1]);
    return [(x) => density((x / straight) * Math.PI), [0, straight]];
  }
  if ((kind !== "m" && kind !== "m2") || members.length < 2 || members.length === state.masses.length) return undefined;
  const density = subsystemDensity(state, members);
  const low = sumOf(members.map((index) => state.masses[index]));
  const high = low + state.qValue;
  return kind === "m" ? [(x) => x * density(x), [low, high]] : [(x) => density(Math.sqrt(x)), [low * low, high * high]];
}

/** The distribution in flat phase space, or in the spectator model. Undefined where none is known. */
export function spectrumOf(state: FinalState, quantity: Quantity, spectator?: Spectator): Spectrum | undefined {
  const shape = state.masses.length > 2 ? shapeOf(state, quantity, spectator) : undefined;
  if (!shape) return undefined;
  const [density, range] = shape;
  const [least, most] = range;
  // Rounding would blur a range that is this narrow.
  if (!(most - least > 1e-9 * most)) return undefined;
  const total = integrate(density, least, most, PIECES);
  if (!(total > 0 && total < Infinity)) return undefined;
  return {
    range,
    density: (x) => (x >= least && x <= most ? density(x) / total : 0),
    probability(from, to) {
      const [low, high] = [Math.max(from, least), Math.min(to, most)];
      return integrate(density, low, high, Math.ceil((PIECES * (high - low)) / (most - least))) / total;
    },
  };
}

export function momentsOf({ range, density }: Spectrum): { mean: number; std: number } {
  const mean = range[0] + integrate((x) => (x - range[0]) * density(x), ...range, PIECES);
  return { mean, std: Math.sqrt(integrate((x) => (x - mean) ** 2 * density(x), ...range, PIECES)) };
}

/** Where the density is highest, by ever finer grids. */
export function peakOf({ range, density }: Spectrum): number {
  let [centre, reach] = [(range[0] + range[1]) / 2, (range[1] - range[0]) / 2];
  for (let round = 0; round < 4; round++) {
    const grid = Array.from({ length: PEAK_GRID + 1 }, (_, k) => centre + reach * ((2 * k) / PEAK_GRID - 1));
    const heights = grid.map(density);
    centre = grid[heights.indexOf(Math.max(...heights))];
    reach *= 2 / PEAK_GRID;
  }
  return centre;
}
