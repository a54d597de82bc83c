// From the figures of a summary back to the tally that gives them: the inverse of results.ts.
import { addShifted, emptyProducts, type Products } from "./moments.js";
import type { Moments, ObservableSummary, PairSummary } from "./results.js";
import type { Observable, ObservableTally } from "./tally.js";

export interface Restored {
  readonly observable: Observable;
  readonly tally: ObservableTally;
}

/** About the means, the first moments vanish and the second is the covariance. A figure that overflowed stays lost. */
function productsOf(weight: number, x: Moments, y: Moments, correlation: number): Products {
  const products = emptyProducts();
  const covariance = correlation * (x.std ?? NaN) * (y.std ?? NaN);
  if (weight > 0) addShifted(products, weight, x.mean ?? NaN, y.mean ?? NaN, 0, 0, weight * covariance);
  return products;
}

export function restoreObservable(key: string, figures: ObservableSummary, isWeighted: boolean): Restored {
  const { low, high, errors, underflow, overflow, fineCounts } = figures.histogram;
  const counts = Float64Array.from([underflow].concat(fineCounts, overflow));
  // Errors are shown only for whole bins, so the first fine bin of each can hold its whole square.
  const squares = new Float64Array(isWeighted ? counts.length : 0);
  const finePerBin = fineCounts.length / errors.length;
  if (isWeighted) for (const [bin, error] of errors.entries()) squares[1 + bin * finePerBin] = error * error;
  return {
    observable: { key, axes: [{ low, high, bins: errors.length }], isHexagonal: false },
    tally: {
      notFinite: figures.notFinite,
      min: figures.min ?? Infinity,
      max: figures.max ?? -Infinity,
      products: [productsOf(figures.sumOfWeights, figures, figures, 1)],
      counts,
      squares,
    },
  };
}

function slotsFrom(outside: number, rows: readonly (readonly number[])[]): Float64Array {
  const slots = new Float64Array(1 + rows.length * rows[0].length);
  slots[0] = outside;
  for (const [row, cells] of rows.entries()) slots.set(cells, 1 + row * cells.length);
  return slots;
}

export function restorePair(key: string, figures: PairSummary): Restored {
  const { x, y, pearson, sumOfWeights, histogram } = figures;
  const axes = [histogram.x, histogram.y].map(({ low, high, bins }) => ({ low, high, bins }));
  return {
    observable: { key, axes, isHexagonal: histogram.shape === "hexagons" },
    tally: {
      notFinite: figures.notFinite,
      min: Infinity,
      max: -Infinity,
      products: [
        productsOf(sumOfWeights, x, x, 1),
        productsOf(sumOfWeights, y, y, 1),
        productsOf(sumOfWeights, x, y, pearson ?? 0),
      ],
      counts: slotsFrom(histogram.outside, histogram.counts),
      squares: histogram.errors ? slotsFrom(0, histogram.errors).map((error) => error * error) : new Float64Array(0),
    },
  };
}
