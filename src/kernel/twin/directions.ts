import { CIRCLE, type Heap, SECTORS_LOG2, STRIDE } from "../heap.js";
import { fraction, openUnit } from "./random.js";

const SECTOR = Math.PI / 256;

export function direction(
  { values, words }: Heap,
  count: number,
  out: number,
  polarBits: number,
  azimuthBits: number,
): void {
  const cos2 = SECTOR * SECTOR;
  const cos4 = (SECTOR * SECTOR * SECTOR * SECTOR) / -12;
  const sin1 = -2 * SECTOR;
  const sin3 = (SECTOR * SECTOR * SECTOR) / 3;
  const sin5 = (SECTOR * SECTOR * SECTOR * SECTOR * SECTOR) / -60;
  for (let i = 0; i < count; i++) {
    const unit = openUnit(words, polarBits + i);
    const halfSinPolar = Math.sqrt(unit * (1 - unit));

    const offset = fraction(words, azimuthBits + i) - 0.5;
    const square = offset * offset;
    const cosOffset = -2 + square * (cos2 + square * cos4);
    const sinOffset = offset * (sin1 + square * (sin3 + square * sin5));

    const centre = CIRCLE + 2 * (words[2 * (azimuthBits + i) + 1] >>> (32 - SECTORS_LOG2));
    const cosCentre = values[centre];
    const sinCentre = values[centre + 1];
    values[out + i] = halfSinPolar * (cosCentre * cosOffset - sinCentre * sinOffset);
    values[out + STRIDE + i] = unit - (1 - unit);
    values[out + 2 * STRIDE + i] = halfSinPolar * (sinCentre * cosOffset + cosCentre * sinOffset);
  }
}
