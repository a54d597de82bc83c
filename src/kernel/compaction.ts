// The host's half of every selection: from a column of verdicts to the list of indices that `gather` takes.
import type { Column, Heap } from "./heap.js";

/** Lists the events whose margin is negative, and returns their number. The sign bit counts, so nothing branches. */
export function listNegative({ words }: Heap, count: number, indices: Column, margin: Column): number {
  const start = 2 * indices;
  const signs = 2 * margin + 1;
  let end = start;
  for (let i = 0; i < count; i++) {
    words[end] = i;
    end = (end + (words[signs + 2 * i] >>> 31)) | 0;
  }
  // gather reads indices in pairs.
  words[end] = 0;
  return end - start;
}
