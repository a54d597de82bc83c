import { type Heap, RANDOM_STATE } from "../heap.js";

const LANES = 8;

export function randomBits({ words }: Heap, count: number, out: number): void {
  const end = 2 * (out + ((count + 3) & ~3));
  for (let lane = 0; lane < LANES; lane++) {
    const state = 2 * RANDOM_STATE + lane;
    let s0 = words[state];
    let s1 = words[state + LANES];
    let s2 = words[state + 2 * LANES];
    let s3 = words[state + 3 * LANES];
    for (let word = 2 * out + lane; word < end; word += LANES) {
      const sum = (s0 + s3) | 0;
      words[word] = ((sum << 7) | (sum >>> 25)) + s0;
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = (s3 << 11) | (s3 >>> 21);
    }
    words[state] = s0;
    words[state + LANES] = s1;
    words[state + 2 * LANES] = s2;
    words[state + 3 * LANES] = s3;
  }
}

/** k·2⁻⁵², where k is the low 52 bits of the heap's double number `at`. */
export function fraction(words: Int32Array, at: number): number {
  return ((words[2 * at + 1] & 0xfffff) * 4294967296 + (words[2 * at] >>> 0)) * Number.EPSILON;
}

export function openUnit(words: Int32Array, at: number): number {
  return fraction(words, at) + Number.EPSILON / 2;
}
