// A kernel density estimate from a histogram's fine bins.
import type { ObservableSummary } from "./results.js";

/** The Gaussian kernel is cut off at this many bandwidths. */
const REACH = 5;
const MOST_CELLS = 1920;
const LEAST_EVENTS = 20;

export interface DensityEstimate {
  /** [x, density], in order, from the least value of the sample to the greatest. */
  readonly points: readonly (readonly [number, number])[];
  readonly bandwidth: number;
  readonly peak: number;
}

interface Cell {
  readonly centre: number;
  readonly width: number;
  readonly count: number;
}

/** The fine bins, trimmed to the part of each that the sample can have reached. */
function cellsOf({ low, high, fineCounts }: ObservableSummary["histogram"], least: number, most: number): Cell[] {
  const group = Math.ceil(fineCounts.length / MOST_CELLS);
  const step = (high - low) / fineCounts.length;
  const cells: Cell[] = [];
  for (let k = 0; k < fineCounts.length; k += group) {
    const [from, to] = [Math.max(low + k * step, least), Math.min(low + (k + group) * step, most)];
    const count = fineCounts.slice(k, k + group).reduce((sum, value) => sum + value);
    if (to > from) cells.push({ centre: (from + to) / 2, width: to - from, count });
  }
  return cells;
}

function quantile(cells: readonly Cell[], weight: number): number {
  let left = weight;
  for (const { centre, count } of cells) {
    left -= count;
    if (left <= 0) return centre;
  }
  return cells[cells.length - 1].centre;
}

/**
 * Away from the ends this is the plain Gaussian estimate. Near one it is a local straight line, which follows a
 * spectrum down to zero or up to a cut, where reflection would flatten it. The exponential keeps it positive.
 */
function heightAt(x: number, cells: readonly Cell[], bandwidth: number): number {
  let [mass, first, second, seen, seenFirst] = [0, 0, 0, 0, 0];
  for (const { centre, width, count } of cells) {
    const u = (centre - x) / bandwidth;
    if (Math.abs(u) > REACH) continue;
    const kernel = Math.exp((-u * u) / 2);
    mass += kernel * width;
    first += kernel * width * u;
    second += kernel * width * u * u;
    seen += kernel * count;
    seenFirst += kernel * count * u;
  }
  if (!(seen > 0)) return 0;
  const level = seen / mass;
  const line = (second * seen - first * seenFirst) / (mass * second - first * first);
  return line < level ? level * Math.exp(line / level - 1) : line;
}

/**
 * The estimate ends at the sample's extremes, so it cannot leak past a kinematic limit or a cut. Its integral is the
 * share of the weight that lies in the histogram. Undefined for too few events, or a constant.
 */
export function estimateDensity({
  histogram,
  min,
  max,
  std,
  sumOfWeights,
}: ObservableSummary): DensityEstimate | undefined {
  if (min === null || max === null || !std) return undefined;
  const [least, most] = [Math.max(min, histogram.low), Math.min(max, histogram.high)];
  const cells = cellsOf(histogram, least, most);
  const inside = cells.reduce((sum, { count }) => sum + count, 0);
  const size = (inside / histogram.errors.reduce((sum, error) => sum + error * error, 0)) * inside;
  if (cells.length < 2 * REACH || !(size >= LEAST_EVENTS)) return undefined;

  // Silverman's robust spread, but with the power of N that suits a slope, since the peak is where the slope is 0.
  const spread = Math.min(std, (quantile(cells, 0.75 * inside) - quantile(cells, 0.25 * inside)) / 1.34);
  const bandwidth = Math.max(0.8 * spread * size ** (-1 / 7), cells[1].width);
  const places = [least, ...cells.map(({ centre }) => centre), most];
  const reach = Math.ceil((REACH * bandwidth) / cells[1].width) + 2;
  const heights = places.map((x, k) => heightAt(x, cells.slice(Math.max(k - reach, 0), k + reach), bandwidth));
  const area = cells.reduce((sum, { width }, k) => sum + width * heights[k + 1], 0);
  const scale = inside / sumOfWeights / area;
  return {
    points: places.map((x, k) => [x, scale * heights[k]]),
    bandwidth,
    peak: places[heights.indexOf(Math.max(...heights))],
  };
}
