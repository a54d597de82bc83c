// Adds a block of events to a tally. The kernel does the column arithmetic, and the host fills the bins.
import { type Column, STRIDE, SUMS } from "../kernel/heap.js";
import type { Kernel } from "../kernel/kernel.js";
import { bindCounter, type Counter, weighBins } from "./bins.js";
import { addShifted } from "./moments.js";
import { emptyObservableTally, fineBinsOf, type Observable, type ObservableTally, slotsOf } from "./tally.js";

/** Columns in the recorder's scratch space: the bin indices, and room for a pair with its weights. */
export const RECORDER_COLUMNS = 4;

/** Some events' values. `weight` is a column of ones if they are unweighted. */
export interface Entries {
  readonly count: number;
  readonly columns: readonly Column[];
  readonly weight: Column;
  readonly sumOfWeights: number;
}

export class Recorder {
  private readonly kernel: Kernel;
  private readonly scratch: Column;
  private readonly observables: readonly Observable[];
  private readonly isWeighted: boolean;
  /** The bins of all observables, if events are unweighted, and where those of each begin. */
  private readonly counts: Int32Array;
  private readonly starts = [0];
  private readonly count: Counter;
  private tallies: ObservableTally[] = [];

  constructor(kernel: Kernel, scratch: Column, observables: readonly Observable[], isWeighted: boolean) {
    this.kernel = kernel;
    this.scratch = scratch;
    this.observables = observables;
    this.isWeighted = isWeighted;
    for (const [k, observable] of observables.entries()) this.starts.push(this.starts[k] + slotsOf(observable));
    this.counts = new Int32Array(isWeighted ? 0 : this.starts[observables.length]);
    this.count = bindCounter(kernel, this.counts);
  }

  /** Begins a task. */
  start(): void {
    const { counts, starts, isWeighted } = this;
    counts.fill(0);
    this.tallies = this.observables.map((observable, k) =>
      emptyObservableTally(observable, isWeighted, isWeighted ? undefined : counts.subarray(starts[k], starts[k + 1])),
    );
  }

  /** What has been recorded since the start, for the caller to keep. */
  finish(): ObservableTally[] {
    return this.tallies.map((tally) => (this.isWeighted ? tally : { ...tally, counts: tally.counts.slice() }));
  }

  /** Adds values of observable number `k`. */
  record(k: number, entries: Entries): void {
    if (entries.count === 0) return;
    const observable = this.observables[k];
    const tally = this.tallies[k];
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
    if (this.isWeighted) weighBins(tally, this.kernel, this.scratch, used.weight, used.count);
    else this.count(this.starts[k], this.scratch, used.count);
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
