// Cuts a range of events into tasks. The cut never depends on the number of threads, so neither does any sum.
import { BLOCK } from "../kernel/heap.js";
import type { Task } from "./job.js";
import type { Prepared } from "./prepare.js";

/** Passes over an event in a task: some tens of milliseconds, which hides the cost of a message. */
const TASK_COST = 2 ** 26;
const LEAST_TASKS = 32;

/** A power of two of blocks: small enough to share out and, if the events leave the thread, to fit `mostBytes`. */
export function taskSize({ job, total, cost }: Prepared, mostBytes = Infinity): number {
  const eventBytes = 8 * Object.keys(job.columns).length;
  const most = Math.min(TASK_COST / cost, Math.max(total / LEAST_TASKS, TASK_COST / cost / 64), mostBytes / eventBytes);
  let size = BLOCK;
  while (2 * size <= most) size *= 2;
  return size;
}

/** With `isAligned`, tasks end on multiples of `size`, so that no block is made twice. */
export async function* tasksOf({ range, parents }: Prepared, size: number, isAligned = true): AsyncGenerator<Task> {
  const end = range.first + range.count;
  for (let first = range.first; first < end; ) {
    const count = Math.min(isAligned ? size - (first % size) : size, end - first);
    yield { first, count, parents: await parents?.read(first, count) };
    first += count;
  }
}
