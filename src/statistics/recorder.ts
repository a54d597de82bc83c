// Adds a block of events to a tally. The kernel does the column arithmetic, and the host fills the bins.
import { type Column, STRIDE, SUMS } from "../kernel/heap.js";
import type { Kernel } from "../kernel/kernel.js";
import { addShifted } from "./moments.js";
import { type Counts, fineBinsOf, type Observable, type ObservableTally } from "./tally.js";

/** Columns in the recorder's scratch space: the bin indices, and room for a pair with its weights. */
export const RECORDER_COLUMNS = 4;

/** Some events' values. `weight` is a column of ones if they are unweighted. */
export interface Entries {
  readonly count: number;
  readonly columns: readonly Column[];
  readonly weight: Column;
  readonly sumOfWeights: number;
}

/** Four bins are read ahead, since a load may wait for the address of any earlier store. That halves the time. */
function countBins(counts: Counts, words: Int32Array, index: Column, count: number): void {
  const end = 2 * (index + count);
  let word = 2 * index;
  for (; word < end - 6; word += 8) {
    const first = words[word];
    const second = words[word + 2];
    const third = words[word + 4];
    const fourth = words[word + 6];
    counts[first] += 1;
    counts[second] += 1;
    counts[third] += 1;
    counts[fourth] += 1;
  }
  for (; word < end; word += 2) counts[words[word]] += 1;
}

function weighBins(
  { counts, squares }: ObservableTally,
  { values, words }: Kernel,
  index: Column,
  weight: Column,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const slot = words[2 * (index + i)];
    const value = values[weight + i];
    counts[slot] += value;
    squares[slot] += value * value;
  }
}

export class Recorder {
  private readonly kernel: Kernel;
  private readonly scratch: Column;

  constructor(kernel: Kernel, scratch: Column) {
    this.kernel = kernel;
    this.scratch = scratch;
  }

  record(observable: Observable, tally: ObservableTally, entries: Entries): void {
    if (entries.count === 0) return;
    let used = entries;
    this.runPasses(observable, used);
    // Any NaN or infinity among the values shows in their sums.
    if (!Number.isFinite(this.sum(0) + (used.columns.length === 2 ? this.sum(2) : 0))) {
      used = this.finiteOnly(entries);
      tally.notFinite += entries.count - used.count;
      if (used.count === 0) return;
      this.runPasses(observable, used);
    }
    this.addSums(tally, used);
    if (tally.squares.length === 0) countBins(tally.counts, this.kernel.words, this.scratch, used.count);
    else weighBins(tally, this.kernel, this.scratch, used.weight, used.count);
  }

  private sum(rank: number): number {
    return this.kernel.values[SUMS + 2 * rank] + this.kernel.values[SUMS + 2 * rank + 1];
  }

  private runPasses({ axes, isHexagonal }: Observable, { count, columns, weight }: Entries): void {
    const { values, passes } = this.kernel;
    // An odd event out gets a partner that equals the shift, and so adds nothing.
    const padded = count + (count & 1);
    if (padded > count) for (const column of [weight, ...columns]) values[column + count] = values[column];
    const [x, y] = columns;
    const [across, up] = axes;
    if (!up) {
      passes.tallyColumn(padded, this.scratch, x, weight, values[x], across.low, across.high, fineBinsOf(across));
      return;
    }
    passes.tallyPair(padded, x, y, weight, values[x], values[y]);
    const index = isHexagonal ? passes.hexagonIndex : passes.cellIndex;
    index(padded, this.scratch, x, y, across.low, across.high, across.bins, up.low, up.high, up.bins);
  }

  private addSums(tally: ObservableTally, { columns, sumOfWeights }: Entries): void {
    const { values } = this.kernel;
    const shiftX = values[columns[0]];
    addShifted(tally.products[0], sumOfWeights, shiftX, shiftX, this.sum(0), this.sum(0), this.sum(1));
    if (columns.length === 1) {
      tally.min = Math.min(tally.min, values[SUMS + 4], values[SUMS + 5]);
      tally.max = Math.max(tally.max, values[SUMS + 6], values[SUMS + 7]);
      return;
    }
    const shiftY = values[columns[1]];
    addShifted(tally.products[1], sumOfWeights, shiftY, shiftY, this.sum(2), this.sum(2), this.sum(3));
    addShifted(tally.products[2], sumOfWeights, shiftX, shiftY, this.sum(0), this.sum(2), this.sum(4));
  }

  private finiteOnly({ count, columns, weight }: Entries): Entries {
    const { values } = this.kernel;
    const sources = [weight, ...columns];
    const copies = sources.map((_, k) => this.scratch + (k + 1) * STRIDE);
    let kept = 0;
    let sumOfWeights = 0;
    for (let i = 0; i < count; i++) {
      if (!columns.every((column) => Number.isFinite(values[column + i]))) continue;
      for (let k = 0; k < sources.length; k++) values[copies[k] + kept] = values[sources[k] + i];
      sumOfWeights += values[weight + i];
      kept++;
    }
    return { count: kept, columns: copies.slice(1), weight: copies[0], sumOfWeights };
  }
}
