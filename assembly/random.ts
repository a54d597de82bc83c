// xoshiro128++ (Blackman and Vigna, "Scrambled linear pseudorandom number generators") on eight 32-bit lanes.
// Two sets of four lanes run side by side, because one alone waits on its own previous step.
import { get, put, RANDOM_STATE } from "./heap";

function rotateLeft(words: v128, places: i32): v128 {
  return v128.or(i32x4.shl(words, places), i32x4.shr_u(words, 32 - places));
}

function scramble(first: v128, last: v128): v128 {
  return i32x4.add(rotateLeft(i32x4.add(first, last), 7), first);
}

export function randomBits(count: i32, out: i32): void {
  let a0 = get(RANDOM_STATE, 0);
  let b0 = get(RANDOM_STATE, 2);
  let a1 = get(RANDOM_STATE, 4);
  let b1 = get(RANDOM_STATE, 6);
  let a2 = get(RANDOM_STATE, 8);
  let b2 = get(RANDOM_STATE, 10);
  let a3 = get(RANDOM_STATE, 12);
  let b3 = get(RANDOM_STATE, 14);
  for (let i = 0; i < count; i += 4) {
    put(out, i, scramble(a0, a3));
    const aShifted = i32x4.shl(a1, 9);
    a2 = v128.xor(a2, a0);
    a3 = v128.xor(a3, a1);
    a1 = v128.xor(a1, a2);
    a0 = v128.xor(a0, a3);
    a2 = v128.xor(a2, aShifted);
    a3 = rotateLeft(a3, 11);

    put(out + 2, i, scramble(b0, b3));
    const bShifted = i32x4.shl(b1, 9);
    b2 = v128.xor(b2, b0);
    b3 = v128.xor(b3, b1);
    b1 = v128.xor(b1, b2);
    b0 = v128.xor(b0, b3);
    b2 = v128.xor(b2, bShifted);
    b3 = rotateLeft(b3, 11);
  }
  put(RANDOM_STATE, 0, a0);
  put(RANDOM_STATE, 2, b0);
  put(RANDOM_STATE, 4, a1);
  put(RANDOM_STATE, 6, b1);
  put(RANDOM_STATE, 8, a2);
  put(RANDOM_STATE, 10, b2);
  put(RANDOM_STATE, 12, a3);
  put(RANDOM_STATE, 14, b3);
}
