// Elementary functions from + − × ÷ alone. Math.exp and its kin differ in the last bit between engines, and one
// bit can decide an event. Each is good to a few units in the last place; assembly/elementary.ts mirrors them.

function series(term: (k: number) => number): Float64Array {
  return Float64Array.from({ length: 12 }, (_, k) => term(k));
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** (eʳ − 1 − r)/r² in powers of r. */
export const EXP_TERMS: Float64Array = series((k) => 1 / factorial(k + 2));
/** (atanh s − s)/s³ in powers of s². */
export const LOG_TERMS: Float64Array = series((k) => 1 / (2 * k + 3));
/** (sin r − r)/r³ in powers of r². */
export const SIN_TERMS: Float64Array = series((k) => (k % 2 ? 1 : -1) / factorial(2 * k + 3));
/** (atan t − t)/t³ in powers of t², interpolated at 11 Chebyshev nodes for |t| ≤ tan(π/8); the error is 10⁻¹⁷. */
export const ATAN_TERMS: Float64Array = Float64Array.from([
  -0.3333333333333333, 0.19999999999995513, -0.1428571428466518, 0.11111111015146714, -0.0909090457366906,
  0.07692183087342026, -0.06664509989818045, 0.058581362519061465, -0.05085383488842831, 0.03922974453661223,
  -0.019174543572021332, 0,
]);

// ln 2 in two parts, the first short enough that its multiples are exact (Cody and Waite).
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function cubic(terms: Float64Array, first: number, x: number, square: number): number {
  return terms[first] + x * terms[first + 1] + square * (terms[first + 2] + x * terms[first + 3]);
}

/** Twelve terms in Estrin's order, whose products do not wait on each other. */
function polynomial(terms: Float64Array, x: number): number {
  const square = x * x;
  const fourth = square * square;
  return cubic(terms, 0, x, square) + fourth * (cubic(terms, 4, x, square) + fourth * cubic(terms, 8, x, square));
}

function powerOfTwo(exponent: number): number {
  halves[0] = 0;
  halves[1] = (exponent + 1023) << 20;
  return double[0];
}

export function exp(argument: number): number {
  const x = Math.max(Math.min(argument, 710), -746);
  const doublings = Math.floor(0.5 + x * Math.LOG2E);
  const rest = x - doublings * LN2_HIGH - doublings * LN2_LOW;
  // The power of two comes in two halves, each of which is a normal number even where the result is not.
  const half = Math.floor(doublings * 0.5);
  return (1 + (rest + rest * rest * polynomial(EXP_TERMS, rest))) * powerOfTwo(half) * powerOfTwo(doublings - half);
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  const isTiny = x < 1e-300;
  double[0] = isTiny ? x * 18014398509481984 : x;
  const biased = (halves[1] >>> 20) - 1023;
  halves[1] = (halves[1] & 0xfffff) | 0x3ff00000;
  const isLarge = +(double[0] > Math.SQRT2);
  const mantissa = double[0] * (1 - 0.5 * isLarge);
  const exponent = biased - (isTiny ? 54 : 0) + isLarge;

  const ratio = (mantissa - 1) / (mantissa + 1);
  const square = ratio * ratio;
  const atanh = ratio + ratio * square * polynomial(LOG_TERMS, square);
  return atanh + atanh + exponent * LN2_LOW + exponent * LN2_HIGH;
}

/** sin(x + halfTurns·π): the sine for 0 and the cosine for ½. NaN from |x| = 10⁸, where the reduction fails. */
export function sine(x: number, halfTurns: number): number {
  if (!(Math.abs(x) < 1e8)) return NaN;
  const whole = Math.floor(halfTurns + x * (1 / Math.PI) + 0.5);
  const multiple = whole - halfTurns;
  const coarse = x - multiple * 3.1415926218032837 - multiple * 3.1786509424591713e-8;
  const rest = coarse - multiple * 1.2246467991473532e-16;
  const square = rest * rest;
  const result = rest + rest * square * polynomial(SIN_TERMS, square);
  return whole & 1 ? -result : result;
}

/** The angle of (x, y), in [−π, π]; 0 at the origin. */
export function atan2(y: number, x: number): number {
  const small = Math.min(Math.abs(y), Math.abs(x));
  const large = Math.max(Math.abs(x), Math.abs(y), 1e-300);
  // Beyond π/8 the angle is measured from π/4: tan(α − π/4) = (small − large)/(large + small).
  const isWide = small > large * (Math.SQRT2 - 1);
  const reduced = isWide ? (small - large) / (large + small) : small / large;
  // Each mirror image turns the multiple of π/4, and the sense in which the rest is measured from it.
  const [isSteep, isLeft, isBelow] = [Math.abs(y) > Math.abs(x), x < 0, y < 0];
  const inOctant = isWide ? Math.PI / 4 : 0;
  const inQuadrant = isSteep ? Math.PI / 2 - inOctant : inOctant;
  const inHalf = isLeft ? Math.PI - inQuadrant : inQuadrant;
  const tangent = (isSteep !== isLeft) !== isBelow ? -reduced : reduced;
  const square = tangent * tangent;
  return (isBelow ? -inHalf : inHalf) + (tangent + tangent * square * polynomial(ATAN_TERMS, square));
}
