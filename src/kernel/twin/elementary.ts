import * as scalar from "../../numerics/elementary.js";
import type { Heap } from "../heap.js";

export function exp({ values }: Heap, count: number, out: number, a: number): void {
  for (let i = 0; i < count; i++) values[out + i] = scalar.exp(values[a + i]);
}

export function log({ values }: Heap, count: number, out: number, a: number): void {
  for (let i = 0; i < count; i++) values[out + i] = scalar.log(values[a + i]);
}

export function sine({ values }: Heap, count: number, out: number, a: number, halfTurns: number): void {
  for (let i = 0; i < count; i++) values[out + i] = scalar.sine(values[a + i], halfTurns);
}

export function atan2({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = scalar.atan2(values[a + i], values[b + i]);
}
