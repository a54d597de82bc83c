// Textbook formulas, kept apart from the product's, as the independent answer of the statistical tests.
import { expect } from "vitest";
import { binned, disagreement, integrate } from "./statistics.js";

export function momentumOf(mass, a, b) {
  return mass > a + b ? Math.sqrt((mass ** 2 - (a + b) ** 2) * (mass ** 2 - (a - b) ** 2)) / (2 * mass) : 0;
}

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Φ(m) of these daughters up to a constant factor, for m up to `most`, by the recursion on an interpolated table. */
export function phaseSpaceOf(masses, most) {
  if (masses.length === 2) return (mass) => momentumOf(mass, masses[0], masses[1]) / mass;
  const [last, ...rest] = masses;
  const inner = phaseSpaceOf(rest, most);
  const exact = (mass) =>
    integrate((m) => (m * inner(m) * momentumOf(mass, m, last)) / mass, total(rest), mass - last, 80);
  const [threshold, points, folds] = [total(masses), 900, 10];
  const excessAt = (k) => (most - threshold) * Math.exp(folds * (k / points - 1));
  const table = Array.from({ length: points + 1 }, (_, k) => Math.log(exact(threshold + excessAt(k))));
  return (mass) => {
    if (mass <= threshold) return 0;
    const place = points * (1 + Math.log((mass - threshold) / (most - threshold)) / folds);
    const k = Math.min(Math.max(Math.floor(place), 0), points - 1);
    return Math.exp(table[k] + (place - k) * (table[k + 1] - table[k]));
  };
}

export function propagator(mass, pole, width) {
  return 1 / ((mass ** 2 - pole ** 2) ** 2 + (pole * width) ** 2);
}

/** Holds a histogram to a density, and shows that the same test fails where the two differ by a slight slope. */
export function expectShape(histogram, density, { slope = 0.1, steps = 24, weighted = false } = {}) {
  const { counts } = histogram;
  const errors = weighted ? histogram.errors : undefined;
  const shape = binned(density, histogram, steps);
  expect(disagreement(counts, shape, errors)).toBeLessThan(4);

  let below = 0;
  const all = total(counts);
  const biased = counts.map((count) => {
    below += count;
    return count * (1 + slope * ((below - count / 2) / all - 0.5));
  });
  expect(disagreement(biased, shape, errors)).toBeGreaterThan(5);
}
