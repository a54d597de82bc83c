import type { Column, Heap } from "./heap.js";

/** Some events, as one array of `count` values for each named column. */
export interface Batch {
  readonly count: number;
  readonly columns: Record<string, Float64Array>;
}

/** Where each named column lies in the heap, in the order in which outputs list them. */
export type ColumnMap = Record<string, Column>;

/** The first `count` events of a heap, without a copy: valid until the next pass. */
export function viewBatch({ values }: Heap, places: ColumnMap, count: number): Batch {
  const columns: Batch["columns"] = {};
  for (const name in places) columns[name] = values.subarray(places[name], places[name] + count);
  return { count, columns };
}
