// The host's loops that fill bins. The kernel has left each event's slot in the low word of a column.
import type { Column, Heap } from "../kernel/heap.js";
import type { ObservableTally } from "./tally.js";

/** Counts `count` events into the histogram whose slots begin at `start`. */
export type Counter = (start: number, index: Column, count: number) => void;

/**
 * One function over one array serves all histograms: where a thread makes a closure only once, V8 compiles the
 * addresses of its arrays in, which halves the time. It does not if it inlines the closure, which is too long for that.
 * Four slots are read ahead, since a load may wait for the address of any earlier store; `| 0` spares overflow checks.
 */
export function bindCounter({ words }: Heap, counts: Int32Array): Counter {
  return (start, index, count) => {
    const end = 2 * (index + count);
    let word = 2 * index;
    for (; word < end - 14; word += 16) {
      const a = (start + words[word]) | 0;
      const b = (start + words[(word + 2) | 0]) | 0;
      const c = (start + words[(word + 4) | 0]) | 0;
      const d = (start + words[(word + 6) | 0]) | 0;
      counts[a] = (counts[a] + 1) | 0;
      counts[b] = (counts[b] + 1) | 0;
      counts[c] = (counts[c] + 1) | 0;
      counts[d] = (counts[d] + 1) | 0;

      const e = (start + words[(word + 8) | 0]) | 0;
      const f = (start + words[(word + 10) | 0]) | 0;
      const g = (start + words[(word + 12) | 0]) | 0;
      const h = (start + words[(word + 14) | 0]) | 0;
      counts[e] = (counts[e] + 1) | 0;
      counts[f] = (counts[f] + 1) | 0;
      counts[g] = (counts[g] + 1) | 0;
      counts[h] = (counts[h] + 1) | 0;
    }
    for (; word < end; word += 2) counts[start + words[word]] += 1;
  };
}

export function weighBins(
  { counts, squares }: ObservableTally,
  { values, words }: Heap,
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
