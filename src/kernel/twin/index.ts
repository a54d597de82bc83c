// The pure-JS twin of assembly/: the same files, steps and names, one event at a time, and the same bits.
import { createHeap, type Heap } from "../heap.js";
import type { Kernel, Passes } from "../kernel.js";
import * as arithmetic from "./arithmetic.js";
import * as binning from "./binning.js";
import { direction } from "./directions.js";
import * as elementary from "./elementary.js";
import { boost, splitAtRest, splitInFlight } from "./kinematics.js";
import * as masses from "./masses.js";
import { philox, randomBits } from "./random.js";
import * as selection from "./selection.js";
import * as tally from "./tally.js";

type Twin = { [Name in keyof Passes]: (heap: Heap, ...args: Parameters<Passes[Name]>) => ReturnType<Passes[Name]> };

export function createTwinKernel(heapSize: number): Kernel {
  const twin: Twin = {
    ...arithmetic,
    ...binning,
    ...elementary,
    ...masses,
    ...selection,
    ...tally,
    direction,
    boost,
    splitAtRest,
    splitInFlight,
    philox,
    randomBits,
  };
  const heap = createHeap(new ArrayBuffer(8 * heapSize));
  const bound = Object.entries(twin).map(([name, pass]) => [name, (pass as (heap: Heap) => unknown).bind(null, heap)]);
  return { ...heap, backend: "js", passes: Object.fromEntries(bound) };
}
