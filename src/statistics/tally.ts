// What is gathered about the events of a run, as plain data that can be sent between threads and merged.
import { emptyProducts, mergeProducts, type Products } from "./moments.js";
import { mergeTotals, type Totals, totalsFrom } from "./totals.js";

/** About this many fine bins lie under each histogram, for density estimates. */
const FINE_BINS = 960;

export interface Binning {
  readonly low: number;
  readonly high: number;
  readonly bins: number;
}

/** One quantity, or a pair of them. */
export interface Observable {
  readonly key: string;
  readonly axes: readonly Binning[];
  readonly isHexagonal: boolean;
}

/** One task's unweighted counts fit 32 bits, and then take half the cache. */
export type Counts = Float64Array | Int32Array;

export interface ObservableTally {
  /** Events with a NaN or infinite value, which are in none of the sums. */
  notFinite: number;
  min: number;
  max: number;
  /** x·x for one quantity; x·x, y·y and x·y for a pair. */
  readonly products: Products[];
  /** Sums of weights. One quantity: below, the fine bins, above. A pair: outside, then the cells row by row. */
  readonly counts: Counts;
  /** Sums of squared weights; empty if events are unweighted. */
  readonly squares: Float64Array;
}

export interface Tally {
  readonly totals: Totals;
  readonly observables: readonly ObservableTally[];
}

export function fineBinsOf({ bins }: Binning): number {
  return bins * Math.ceil(FINE_BINS / bins);
}

export function slotsOf({ axes, isHexagonal }: Observable): number {
  const [x, y] = axes;
  if (!y) return fineBinsOf(x) + 2;
  return 1 + (isHexagonal ? (x.bins + 1) * (y.bins + 1) : x.bins * y.bins);
}

export function emptyObservableTally(
  observable: Observable,
  isWeighted: boolean,
  counts: Counts = new Float64Array(slotsOf(observable)),
): ObservableTally {
  return {
    notFinite: 0,
    min: Infinity,
    max: -Infinity,
    products: Array.from({ length: observable.axes.length === 1 ? 1 : 3 }, emptyProducts),
    counts,
    squares: new Float64Array(isWeighted ? counts.length : 0),
  };
}

export function emptyTally(observables: readonly Observable[], isWeighted: boolean): Tally {
  return {
    totals: totalsFrom({}),
    observables: observables.map((observable) => emptyObservableTally(observable, isWeighted)),
  };
}

function addInto(into: Counts, from: Counts): void {
  for (let slot = 0; slot < into.length; slot++) into[slot] += from[slot];
}

export function mergeTally(into: Tally, from: Tally): void {
  mergeTotals(into.totals, from.totals);
  into.observables.forEach((target, k) => {
    const source = from.observables[k];
    target.notFinite += source.notFinite;
    target.min = Math.min(target.min, source.min);
    target.max = Math.max(target.max, source.max);
    for (const [j, products] of target.products.entries()) mergeProducts(products, source.products[j]);
    addInto(target.counts, source.counts);
    addInto(target.squares, source.squares);
  });
}
