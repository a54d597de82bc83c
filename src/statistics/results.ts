// Tallies as a summary shows them. A figure that does not exist, such as the mean of no events, is null.
import { covarianceOf, meanOf, type Products, weightOf } from "./moments.js";
import { type Binning, type Counts, fineBinsOf, type Observable, type ObservableTally } from "./tally.js";

export interface Moments {
  readonly mean: number | null;
  /** The spread of the sample itself: √(Σw (x − mean)² / Σw). */
  readonly std: number | null;
}

/** Sums of weights in equal bins. Both ends of the range count as inside. */
export interface Histogram {
  readonly low: number;
  readonly high: number;
  readonly counts: readonly number[];
  /** √Σw² in each bin. */
  readonly errors: readonly number[];
  readonly underflow: number;
  readonly overflow: number;
  /** The same range in a multiple of as many bins, for density estimates. */
  readonly fineCounts: readonly number[];
}

export interface ObservableSummary extends Moments {
  readonly min: number | null;
  readonly max: number | null;
  /** Of the events with a finite value. */
  readonly sumOfWeights: number;
  /** Events whose value is NaN or infinite. They are in no other figure. */
  readonly notFinite: number;
  readonly histogram: Histogram;
}

/**
 * Sums of weights, as `counts[row][column]` with row 0 at the bottom. Rectangles are `y.bins` rows of `x.bins`.
 * Hexagons are `y.bins` + 1 rows of `x.bins` + 1, centred at x.low + (column + ½ in odd rows)·Δx and y.low + row·Δy.
 */
export interface PairHistogram {
  readonly shape: "rectangles" | "hexagons";
  readonly x: Binning;
  readonly y: Binning;
  readonly counts: readonly (readonly number[])[];
  /** √Σw² in each cell. Absent for unweighted events, where it is the root of the count. */
  readonly errors?: readonly (readonly number[])[];
  readonly outside: number;
}

export interface PairSummary {
  readonly pearson: number | null;
  readonly x: Moments;
  readonly y: Moments;
  readonly sumOfWeights: number;
  readonly notFinite: number;
  readonly histogram: PairHistogram;
}

/** Adding 0 turns −0, which JSON cannot hold, into 0. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

/** A spread below the rounding of the mean is noise of the sums. */
function momentsOf(products: Products): Moments {
  const mean = meanOf(products);
  const std = Math.sqrt(Math.max(covarianceOf(products), 0));
  return { mean: finiteOrNull(mean), std: finiteOrNull(std < 16 * Number.EPSILON * Math.abs(mean) ? 0 : std) };
}

function inGroups(slots: Counts, groups: number, size: number): number[][] {
  return Array.from({ length: groups }, (_, k) => Array.from(slots.subarray(1 + k * size, 1 + (k + 1) * size)));
}

export function summarizeObservable({ axes: [axis] }: Observable, tally: ObservableTally): ObservableSummary {
  const { counts, squares, products } = tally;
  const fineBins = fineBinsOf(axis);
  const coarse = (slots: Counts): number[] =>
    inGroups(slots, axis.bins, fineBins / axis.bins).map((group) => group.reduce((sum, value) => sum + value));
  return {
    ...momentsOf(products[0]),
    min: finiteOrNull(tally.min),
    max: finiteOrNull(tally.max),
    sumOfWeights: weightOf(products[0]),
    notFinite: tally.notFinite,
    histogram: {
      low: axis.low,
      high: axis.high,
      counts: coarse(counts),
      errors: coarse(squares.length > 0 ? squares : counts).map(Math.sqrt),
      underflow: counts[0],
      overflow: counts[fineBins + 1],
      fineCounts: Array.from(counts.subarray(1, fineBins + 1)),
    },
  };
}

export function summarizePair({ axes, isHexagonal }: Observable, tally: ObservableTally): PairSummary {
  const { counts, squares, products } = tally;
  const [x, y] = products.slice(0, 2).map(momentsOf);
  const rows = (slots: Counts): number[][] => inGroups(slots, axes[1].bins + +isHexagonal, axes[0].bins + +isHexagonal);
  return {
    pearson: x.std && y.std ? finiteOrNull(Math.max(-1, Math.min(1, covarianceOf(products[2]) / x.std / y.std))) : null,
    x,
    y,
    sumOfWeights: weightOf(products[0]),
    notFinite: tally.notFinite,
    histogram: {
      shape: isHexagonal ? "hexagons" : "rectangles",
      x: axes[0],
      y: axes[1],
      counts: rows(counts),
      ...(squares.length > 0 && { errors: rows(squares.map(Math.sqrt)) }),
      outside: counts[0],
    },
  };
}
