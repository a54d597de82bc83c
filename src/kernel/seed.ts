import { type Heap, RANDOM_STATE } from "./heap.js";

/** A 64-bit seed as two words, the low one first. */
export type Key = readonly [number, number];

export function keyOf(seed: bigint): Key {
  return [Number(seed & 0xffffffffn), Number(seed >> 32n)];
}

/** The high word of a 64-bit product. The double is off by at most 2¹¹, which the rounding removes. */
function highWord(a: number, b: number): number {
  return Math.floor((a * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 4294967296 + 0.5);
}

/** Philox4x32-10 (Salmon and others, "Parallel random numbers: as easy as 1, 2, 3"), in place on four words. */
export function philox(words: Int32Array, at: number, key: Key): void {
  let c0 = words[at];
  let c1 = words[at + 1];
  let c2 = words[at + 2];
  let c3 = words[at + 3];
  let k0 = key[0] | 0;
  let k1 = key[1] | 0;
  for (let round = 0; round < 10; round++) {
    const next0 = highWord(0xcd9e8d57, c2) ^ c1 ^ k0;
    const next2 = highWord(0xd2511f53, c0) ^ c3 ^ k1;
    c1 = Math.imul(0xcd9e8d57, c2);
    c3 = Math.imul(0xd2511f53, c0);
    c0 = next0;
    c2 = next2;
    k0 = (k0 + 0x9e3779b9) | 0;
    k1 = (k1 + 0xbb67ae85) | 0;
  }
  words[at] = c0;
  words[at + 1] = c1;
  words[at + 2] = c2;
  words[at + 3] = c3;
}

/**
 * Gives the generator the state that belongs to a seed, a block and a purpose. Philox is a bijection of its
 * counter, so under one seed no two of these states are alike.
 */
export function seedBlock({ words }: Heap, key: Key, block: number, purpose: number): void {
  for (let part = 0; part < 8; part++) {
    const at = 2 * RANDOM_STATE + 4 * part;
    words[at] = block % 4294967296;
    words[at + 1] = Math.floor(block / 4294967296);
    words[at + 2] = purpose;
    words[at + 3] = part;
    philox(words, at, key);
  }
}
