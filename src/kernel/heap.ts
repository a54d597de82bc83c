// The layout of the one flat array that every pass works on. assembly/heap.ts holds the same offsets.
import { ATAN_TERMS, EXP_TERMS, LOG_TERMS, SIN_TERMS, sine } from "../numerics/elementary.js";

/** The index in the heap of a column's first double. */
export type Column = number;

/** Two views of the same memory. */
export interface Heap {
  readonly values: Float64Array;
  readonly words: Int32Array;
}

/** Events in a block. Each block has its own generator state, so this number is part of what a seed means. */
export const BLOCK = 1024;
/** Doubles from one column to the next: room for a padded tail, and off multiples of 4 KiB, which share cache sets. */
export const STRIDE: number = BLOCK + 40;

/** Four rows of four 64-bit lanes. */
export const RANDOM_STATE = 0;
/** Where the tally passes leave their sums, two lanes each. */
export const SUMS = 16;
const SERIES = 32;
/** (cos, sin) at the middle of each sector of the circle. */
export const CIRCLE = 128;
export const SECTORS_LOG2 = 9;
/** The first double that is free for columns and tables. Before it lies a column that any pass may overwrite. */
export const HEADER_SIZE: number = CIRCLE + (2 << SECTORS_LOG2) + STRIDE;

/** Views `buffer` as a heap and writes the constants that the passes read. */
export function createHeap(buffer: ArrayBufferLike): Heap {
  const values = new Float64Array(buffer);
  [...EXP_TERMS, ...LOG_TERMS, ...SIN_TERMS, ...ATAN_TERMS].forEach((term, k) => {
    values.fill(term, SERIES + 2 * k, SERIES + 2 * k + 2);
  });
  const quarter = 1 << (SECTORS_LOG2 - 2);
  for (let sector = 0; sector < quarter; sector++) {
    const angle = ((sector + 0.5) * Math.PI) / (2 * quarter);
    let point = [sine(angle, 0.5), sine(angle, 0)];
    for (let turn = 0; turn < 4; turn++) {
      values.set(point, CIRCLE + 2 * (sector + turn * quarter));
      point = [-point[1], point[0]];
    }
  }
  return { values, words: new Int32Array(buffer) };
}
