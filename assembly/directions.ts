import { address, CIRCLE, get, putThree } from "./heap";
import { both, fromOneToTwo, minus, openUnit, plusTimes, times } from "./lanes";

const SECTORS_LOG2: i32 = 9;

/** (cos, sin) at the middle of the sector that the top bits of a draw name. */
function sectorCentre(bits: i32, event: i32): v128 {
  const sector = i32(load<u32>(address(bits, event), 4) >>> (32 - SECTORS_LOG2));
  return get(CIRCLE, sector << 1);
}

// A rotation of (0, 1, 0) about z and then about y gives (−sin βz cos βy, cos βz, −sin βz sin βy).
export function direction(count: i32, out: i32, polarBits: i32, azimuthBits: i32): void {
  for (let i = 0; i < count; i += 2) {
    const unit = openUnit(get(polarBits, i));
    const cosPolar = minus(unit, minus(both(1), unit));
    // 2√(u(1 − u)) keeps its digits at the poles, where √(1 − cos²) loses them.
    const minusSinPolar = times(both(-2), f64x2.sqrt(times(unit, minus(both(1), unit))));

    // The offset from the sector's middle is below π/512, so the first Taylor terms left out are below 10⁻¹⁶.
    const offset = times(minus(fromOneToTwo(get(azimuthBits, i)), both(1.5)), both(Math.PI / 256));
    const square = times(offset, offset);
    const cosOffset = plusTimes(both(1), square, plusTimes(both(-0.5), square, both(1.0 / 24)));
    const sinOffset = plusTimes(offset, times(offset, square), plusTimes(both(-1.0 / 6), square, both(1.0 / 120)));

    const first = sectorCentre(azimuthBits, i);
    const second = sectorCentre(azimuthBits + 1, i);
    const cosCentre = f64x2.shuffle(first, second, 0, 2);
    const sinCentre = f64x2.shuffle(first, second, 1, 3);
    const cosAzimuth = minus(times(cosCentre, cosOffset), times(sinCentre, sinOffset));
    const sinAzimuth = plusTimes(times(sinCentre, cosOffset), cosCentre, sinOffset);
    putThree(out, i, times(minusSinPolar, cosAzimuth), cosPolar, times(minusSinPolar, sinAzimuth));
  }
}
