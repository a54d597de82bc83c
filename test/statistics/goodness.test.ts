import { expect, test } from "vitest";
import { summarize } from "../../dist/index.js";
import { goodnessOfFit } from "../../src/statistics/goodness.js";

test("is Pearson's χ², with sparse bins joined", () => {
  const { chiSquare, freedom, pulls } = goodnessOfFit([0, 3, 9, 48, 37, 3], [0, 4, 6, 50, 35, 5]);
  expect(pulls.map(({ first, end }) => [first, end])).toEqual([
    [1, 3],
    [3, 4],
    [4, 6],
  ]);
  expect(chiSquare).toBeCloseTo(4 / 10 + 4 / 50, 12);
  expect(freedom).toBe(2);
});

test("needs two groups", () => {
  expect(goodnessOfFit([4, 5], [1, 1])).toBeUndefined();
  expect(goodnessOfFit([0, 0], [1, 1], [0, 0])).toBeUndefined();
  expect(goodnessOfFit([40, 50], [0, 0])).toBeUndefined();
});

test.each([false, true])(
  "averages its degrees of freedom over seeds, but not for a wrong shape (weighted: %s)",
  async (weighted) => {
    const totals = { right: 0, wrong: 0, freedom: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const { observables } = await summarize("1 -> 0 0 0", {
        events: 3e4,
        seed,
        weighted,
        observe: ["p(p1) bins 20"],
      });
      const { counts, errors } = observables["p(p1)"].histogram;
      const against = (power) =>
        goodnessOfFit(
          counts,
          counts.map((_, k) => (k + 0.5) ** power),
          weighted ? errors : undefined,
        );
      totals.right += against(1).chiSquare;
      totals.wrong += against(1.05).chiSquare;
      totals.freedom += against(1).freedom;
    }
    const error = Math.sqrt(2 * totals.freedom);
    expect(Math.abs(totals.right - totals.freedom)).toBeLessThan(4 * error);
    expect(totals.wrong - totals.freedom).toBeGreaterThan(5 * error);
  },
);
