import { expect } from "vitest";

export const HYPERTRITON = "H3L -> d p pi-";
export const CHAIN = "B0 -> (K*(892)0 -> K+ pi-) gamma";

export function vectorOf(columns, label, event) {
  return ["E", "px", "py", "pz"].map((part) => columns[`${label}_${part}`][event]);
}

export function sumOf(vectors) {
  return vectors.reduce((sum, vector) => sum.map((value, part) => value + vector[part]));
}

export function massOf([energy, ...momentum]) {
  return Math.sqrt(energy ** 2 - Math.hypot(...momentum) ** 2);
}

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** `sample` holds, bit for bit, the events of `whole` from `first` on. */
export function expectSameBits(sample, whole, first = 0) {
  expect(Object.keys(sample.columns)).toEqual(Object.keys(whole.columns));
  for (const [name, values] of Object.entries(sample.columns)) {
    expect(values.length, name).toBe(sample.count);
    expect(bytesOf(values).equals(bytesOf(whole.columns[name].subarray(first, first + sample.count))), name).toBe(true);
  }
}

/** The error that `work` throws or rejects with. */
export async function failureOf(work) {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error("Expected a failure.");
}
