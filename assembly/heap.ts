// The heap is one array of doubles, laid out by src/kernel/heap.ts. A column is the index of its first double.

export const RANDOM_STATE: i32 = 0;
export const SUMS: i32 = 16;
export const EXP_SERIES: i32 = 32;
export const LOG_SERIES: i32 = 56;
export const SIN_SERIES: i32 = 80;
export const ATAN_SERIES: i32 = 104;
export const CIRCLE: i32 = 128;
/** For what a pass keeps between its own stages. */
export const SPARE_COLUMN: i32 = 1152;

/** The distance between the components of a vector, whose columns are neighbours. */
const STRIDE: i32 = 1064;

export function address(column: i32, event: i32): usize {
  return usize((column << 3) + (event << 3));
}

/** The values of two events, `event` and the next. */
export function get(column: i32, event: i32): v128 {
  return v128.load(address(column, event));
}

export function firstOf(column: i32): f64 {
  return load<f64>(address(column, 0));
}

export function put(column: i32, event: i32, value: v128): void {
  v128.store(address(column, event), value);
}

export function getPart(vector: i32, part: i32, event: i32): v128 {
  const first = address(vector, event);
  if (part === 0) return v128.load(first);
  if (part === 1) return v128.load(first, 8 * STRIDE);
  return part === 2 ? v128.load(first, 16 * STRIDE) : v128.load(first, 24 * STRIDE);
}

export function putThree(vector: i32, event: i32, x: v128, y: v128, z: v128): void {
  const first = address(vector, event);
  v128.store(first, x);
  v128.store(first, y, 8 * STRIDE);
  v128.store(first, z, 16 * STRIDE);
}

export function putFour(vector: i32, event: i32, energy: v128, x: v128, y: v128, z: v128): void {
  putThree(vector, event, energy, x, y);
  v128.store(address(vector, event), z, 24 * STRIDE);
}
