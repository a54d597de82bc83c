import { atan2 } from "../../numerics/elementary.js";
import type { Heap } from "../heap.js";

function truth(holds: boolean, a: number, b: number): number {
  return Number.isNaN(a) || Number.isNaN(b) ? NaN : +holds;
}

export function add({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = values[a + i] + values[b + i];
}

export function subtract({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = values[a + i] - values[b + i];
}

export function multiply({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = values[a + i] * values[b + i];
}

export function divide({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = values[a + i] / values[b + i];
}

export function min({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = Math.min(values[a + i], values[b + i]);
}

export function max({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = Math.max(values[a + i], values[b + i]);
}

export function sqrt({ values }: Heap, count: number, out: number, a: number): void {
  for (let i = 0; i < count; i++) values[out + i] = Math.sqrt(values[a + i]);
}

export function abs({ values }: Heap, count: number, out: number, a: number): void {
  for (let i = 0; i < count; i++) values[out + i] = Math.abs(values[a + i]);
}

export function floor({ values }: Heap, count: number, out: number, a: number): void {
  for (let i = 0; i < count; i++) values[out + i] = Math.floor(values[a + i]);
}

export function less({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) values[out + i] = truth(values[a + i] < values[b + i], values[a + i], values[b + i]);
}

export function equal({ values }: Heap, count: number, out: number, a: number, b: number): void {
  for (let i = 0; i < count; i++)
    values[out + i] = truth(values[a + i] === values[b + i], values[a + i], values[b + i]);
}

export function where({ values }: Heap, count: number, out: number, condition: number, a: number, b: number): void {
  for (let i = 0; i < count; i++) {
    const test = values[condition + i];
    values[out + i] = Number.isNaN(test) ? test : values[(test === 0 ? b : a) + i];
  }
}

export function dot(
  { values }: Heap,
  count: number,
  out: number,
  ax: number,
  ay: number,
  az: number,
  bx: number,
  by: number,
  bz: number,
): void {
  for (let i = 0; i < count; i++) {
    values[out + i] =
      values[ax + i] * values[bx + i] + values[ay + i] * values[by + i] + values[az + i] * values[bz + i];
  }
}

export function norm({ values }: Heap, count: number, out: number, ax: number, ay: number, az: number): void {
  for (let i = 0; i < count; i++) values[out + i] = lengthOf(values[ax + i], values[ay + i], values[az + i]);
}

export function angle(
  { values }: Heap,
  count: number,
  out: number,
  ax: number,
  ay: number,
  az: number,
  bx: number,
  by: number,
  bz: number,
): void {
  for (let i = 0; i < count; i++) {
    const x = values[ay + i] * values[bz + i] - values[az + i] * values[by + i];
    const y = values[az + i] * values[bx + i] - values[ax + i] * values[bz + i];
    const z = values[ax + i] * values[by + i] - values[ay + i] * values[bx + i];
    const along = values[ax + i] * values[bx + i] + values[ay + i] * values[by + i] + values[az + i] * values[bz + i];
    values[out + i] = atan2(lengthOf(x, y, z), along);
  }
}

function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}
