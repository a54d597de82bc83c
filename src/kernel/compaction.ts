// The host's half of every selection: from a column of verdicts to the list of indices that `gather` takes.
import type { Column, Heap } from "./heap.js";

/** Lists the events whose margin is negative, and returns their number. `count` is a multiple of four. */
export type Compaction = (count: number, indices: Column, margin: Column) => number;

/** The sign bit counts, so nothing branches. src/statistics/bins.ts explains the closure and the reading ahead. */
export function bindCompaction({ words }: Heap): Compaction {
  return (count, indices, margin) => {
    const start = 2 * indices;
    let end = start;
    for (let i = 0, sign = 2 * margin + 1; i < count; i += 4, sign += 8) {
      const first = words[sign] >>> 31;
      const second = words[sign + 2] >>> 31;
      const third = words[sign + 4] >>> 31;
      const fourth = words[sign + 6] >>> 31;
      words[end] = i;
      end += first;
      words[end] = i + 1;
      end += second;
      words[end] = i + 2;
      end += third;
      words[end] = i + 3;
      end += fourth;
    }
    // gather reads indices in pairs.
    words[end] = 0;
    return end - start;
  };
}
