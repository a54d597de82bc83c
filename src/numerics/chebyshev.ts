import { sine } from "./elementary.js";

/** Σ terms[k]·Tₖ(t), where t runs from −1 at `low` to 1 at `high`. */
export interface Series {
  readonly low: number;
  readonly high: number;
  readonly terms: readonly number[];
}

/** The series that equals `f` at `count` Chebyshev nodes. */
export function fitSeries(f: (x: number) => number, low: number, high: number, count: number): Series {
  const cosine = (k: number, node: number): number => sine((Math.PI * k * (node + 0.5)) / count, 0.5);
  const samples = Array.from({ length: count }, (_, node) => f(low + ((high - low) * (1 + cosine(1, node))) / 2));
  const terms = samples.map(
    (_, k) => (samples.reduce((sum, sample, node) => sum + sample * cosine(k, node), 0) * (k === 0 ? 1 : 2)) / count,
  );
  return { low, high, terms };
}

/** Clenshaw's recurrence. */
export function evaluateSeries({ low, high, terms }: Series, x: number): number {
  const t = (2 * (x - low)) / (high - low) - 1;
  let current = 0;
  let previous = 0;
  for (let k = terms.length - 1; k > 0; k--) {
    const next = terms[k] + 2 * t * current - previous;
    previous = current;
    current = next;
  }
  return terms[0] + t * current - previous;
}
