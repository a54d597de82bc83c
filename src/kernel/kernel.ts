import type { Column, Heap } from "./heap.js";

export type Backend = "wasm" | "js";

type Unary = (count: number, out: Column, a: Column) => void;
type Binary = (count: number, out: Column, a: Column, b: Column) => void;
type OfTwoVectors = (
  count: number,
  out: Column,
  ax: Column,
  ay: Column,
  az: Column,
  bx: Column,
  by: Column,
  bz: Column,
) => void;
type GridIndex = (
  count: number,
  index: Column,
  x: Column,
  y: Column,
  lowX: number,
  highX: number,
  binsX: number,
  lowY: number,
  highY: number,
  binsY: number,
) => void;

type Binned = [column: Column, weight: Column, low: number, scale: number];

/** A system and the two parts A and B that it splits into. Each mass is a fixed threshold plus a column of excess. */
type Masses = [excess: Column, excessA: Column, excessB: Column, thresholdA: number, thresholdB: number];

/**
 * The short loops over columns of which all work on events is made. Each takes `count` events, and may compute
 * up to twenty more into the padding. A vector is the first of its neighbouring columns: (x, y, z) or (E, px, py, pz).
 */
export interface Passes {
  /** Scrambles each 128 bits of a column under a key. Too slow for every draw, but right for seeding a block. */
  philox(count: number, counters: Column, keyLow: number, keyHigh: number): void;
  /** 64 random bits an event. Advances the generator by `count` rounded up to a multiple of four. */
  randomBits(count: number, out: Column): void;
  /** range·(k + ½)·2⁻⁵², where k is the low 52 bits. */
  uniform(count: number, out: Column, bits: Column, range: number): void;
  sortPair(count: number, low: Column, high: Column): void;
  /** Multiplies a squared weight by scale·p*² of one split, or by 0 where the split is closed. */
  weigh(count: number, out: Column, squaredWeight: Column, ...rest: [...Masses, scale: number]): void;
  /** `uniform` for the excess of A + B and `weigh` for both splits, in one pass. C splits off first. */
  drawThreeBodies(
    count: number,
    excess: Column,
    squaredWeight: Column,
    bits: Column,
    qValue: number,
    massA: number,
    massB: number,
    massC: number,
    scale: number,
  ): void;
  /**
   * Picks one of up to 256 cells from a row of an alias table (see src/sampling/alias.ts), with the bound that the
   * table holds for it. Each draw's row is the 32-bit word `rowWord + 2i`. The two words of `cell` receive the cell
   * and its place in the whole table; either can be the row of a later pick.
   */
  pickCell(
    count: number,
    cell: Column,
    bound: Column,
    rowWord: number,
    bits: Column,
    table: number,
    cellsLog2: number,
  ): void;
  /**
   * Draws a uniform excess within each picked cell, and divides the squared weight by the squared bound. An entry of
   * `cells` is four doubles: the low edge, the width, a further factor of the bound, and one unused.
   */
  placeInCell(
    count: number,
    excess: Column,
    out: Column,
    squaredWeight: Column,
    cell: Column,
    bound: Column,
    bits: Column,
    cells: number,
  ): void;
  /** Leaves a negative margin where a draw is to be kept. Returns 0 if any chance is above 1 or NaN. */
  judge(count: number, margin: Column, squaredChance: Column, bits: Column): number;
  /** out[i] = column[indices[i]], for 32-bit indices. In place if they rise. */
  gather(count: number, out: Column, column: Column, indices: Column): void;
  /** Also gathers the roots of a second column, and hides the first in the wait for them. */
  gatherWithRoot(count: number, out: Column, column: Column, indices: Column, roots: Column, squares: Column): void;

  /** An isotropic unit vector. */
  direction(count: number, out: Column, polarBits: Column, azimuthBits: Column): void;
  /** The two-body decay of a system at rest, with B along `axis`. */
  splitAtRest(count: number, outA: Column, outB: Column, axis: Column, ...rest: [...Masses, mass: number]): void;
  /** The same for a moving system, whose four-momentum `outA` may overwrite. */
  splitInFlight(count: number, outA: Column, outB: Column, axis: Column, ...rest: [...Masses, system: Column]): void;
  /** Takes a four-vector out of the system's rest frame (sense 1) or into it (sense −1). */
  boost(count: number, out: Column, vector: Column, system: Column, systemMass: number, sense: number): void;

  add: Binary;
  subtract: Binary;
  multiply: Binary;
  divide: Binary;
  min: Binary;
  max: Binary;
  sqrt: Unary;
  abs: Unary;
  floor: Unary;
  /** 1 or 0, or NaN where an operand is NaN. */
  less: Binary;
  equal: Binary;
  /** b where the condition is 0, NaN where it is NaN, else a. */
  where(count: number, out: Column, condition: Column, a: Column, b: Column): void;
  dot: OfTwoVectors;
  norm(count: number, out: Column, x: Column, y: Column, z: Column): void;
  /** From both the sine and the cosine: the cosine alone loses half the digits near 0 and π. */
  angle: OfTwoVectors;
  exp: Unary;
  log: Unary;
  sine(count: number, out: Column, a: Column, halfTurns: number): void;
  atan2: Binary;

  /**
   * Leaves Σw·d, Σw·d², min and max in SUMS, where d is x less its first value. `count` is even. The low word of `index`
   * gets 1 + ⌊(x − low)·scale⌋, which is what binIndex gives if no value is at or beyond the ends of the bins.
   */
  tallyColumn(count: number, index: Column, ...binned: Binned): void;
  /** norm and then tallyColumn in one loop, where the tally costs little more than the wait for the root. */
  tallyLength(count: number, index: Column, ...binned: [...Binned, x: Column, y: Column, z: Column]): void;
  /** Leaves the weighted sums of dx, dx², dy, dy² and dx·dy in SUMS. `count` is even. */
  tallyPair(count: number, x: Column, y: Column, weight: Column): void;
  /** In the low word of `index`: 0 below `low`, 1 to `bins` within the range (both ends included), `bins` + 1 above. */
  binIndex(count: number, index: Column, column: Column, low: number, high: number, bins: number): void;
  /** 1 + the rectangular cell of each event, row by row, or 0 outside. */
  cellIndex: GridIndex;
  /** The same for `binsY` + 1 rows of `binsX` + 1 hexagons. `binsY` is even. */
  hexagonIndex: GridIndex;
}

/** A heap with the passes that work on it. Both backends give the same bits. */
export interface Kernel extends Heap {
  readonly backend: Backend;
  readonly passes: Passes;
}
