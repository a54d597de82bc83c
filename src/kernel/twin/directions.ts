import { CIRCLE, type Heap, SECTORS_LOG2, STRIDE } from "../heap.js";
import { fraction, openUnit } from "./random.js";

export function direction(
  { values, words }: Heap,
  count: number,
  out: number,
  polarBits: number,
  azimuthBits: number,
): void {
  for (let i = 0; i < count; i++) {
    const unit = openUnit(words, polarBits + i);
    const minusSinPolar = -2 * Math.sqrt(unit * (1 - unit));

    const offset = (fraction(words, azimuthBits + i) - 0.5) * (Math.PI / 256);
    const square = offset * offset;
    const cosOffset = 1 + square * (-0.5 + square * (1 / 24));
    const sinOffset = offset + offset * square * (-1 / 6 + square * (1 / 120));

    const centre = CIRCLE + 2 * (words[2 * (azimuthBits + i) + 1] >>> (32 - SECTORS_LOG2));
    const cosCentre = values[centre];
    const sinCentre = values[centre + 1];
    values[out + i] = minusSinPolar * (cosCentre * cosOffset - sinCentre * sinOffset);
    values[out + STRIDE + i] = unit - (1 - unit);
    values[out + 2 * STRIDE + i] = minusSinPolar * (sinCentre * cosOffset + cosCentre * sinOffset);
  }
}
