import { describe, expect, test } from "vitest";
import { decay, generate, summarize } from "../../dist/index.js";
import reference from "../reference/hypertriton.json";
import { HYPERTRITON } from "../support/events.js";
import { expectShape, momentumOf, total } from "../support/phase-space.js";
import { disagreement } from "../support/statistics.js";

const masses = { H3L: reference.masses.H3L };

describe.each(["d p pi-", "d n pi0"])("H3L -> %s against the reference", (channel) => {
  const exact = reference[channel];
  const events = 1e7;
  const pairs = Object.keys(exact.pearson).map((key) => key.replace("),", ") vs "));
  const run = (options) =>
    summarize(`H3L -> ${channel}`, {
      masses,
      events,
      seed: 1,
      observe: [...Object.keys(exact.observables), ...pairs],
      ...options,
    });

  /** Each mean, spread and correlation, as its distance from the exact value in standard deviations. */
  function pulls({ observables, pairs: found, effectiveSize = events }) {
    const root = Math.sqrt(effectiveSize);
    const moments = Object.entries(exact.observables).flatMap(([key, { mean, std }]) => {
      const { low, high, counts } = observables[key].histogram;
      const fourth =
        total(
          counts.map((count, bin) => count * ((low + ((bin + 0.5) * (high - low)) / counts.length - mean) / std) ** 4),
        ) / total(counts);
      return [
        (observables[key].mean - mean) / (std / root),
        (observables[key].std - std) / ((std * Math.sqrt(fourth - 1)) / 2 / root),
      ];
    });
    return [
      ...moments,
      ...Object.values(exact.pearson).map((r, k) => (found[pairs[k]].pearson - r) / ((1 - r * r) / root)),
    ].map(Math.abs);
  }

  test("moments and correlations are within 5σ, and extremes within 10⁻³ of the range inside the limits", async () => {
    const summary = await run();
    expect(Math.max(...pulls(summary))).toBeLessThan(5);
    expect(Math.abs(summary.acceptance - exact.acceptanceAtTrueMaximum)).toBeLessThan(
      5 * 0.785 * Math.sqrt(0.215 / events),
    );
    for (const [key, { min = 0, max }] of Object.entries(exact.observables).filter(([, { max }]) => max)) {
      expect(summary.observables[key].min).toBeGreaterThanOrEqual(min);
      expect(summary.observables[key].max).toBeLessThanOrEqual(max + 1e-8);
      expect(summary.observables[key].max).toBeGreaterThan(max - 1e-3 * (max - min));
    }
    expect(summary.notices).toEqual([]);
  });

  test("so are those of weighted events, whose weights average 1", async () => {
    const summary = await run({ weighted: true });
    expect(Math.max(...pulls(summary))).toBeLessThan(5);
    expect(summary.acceptance).toBe(1);
    expect(Math.abs(summary.totals.kept / events - 1)).toBeLessThan((5 * 0.29) / Math.sqrt(events));
  });

  test("a sample whose largest weights are clipped by 2 % fails", async () => {
    expect(Math.max(...pulls(await run({ matrixElement: "min(1, 0.98 / accept_probability)" })))).toBeGreaterThan(5);
  });
});

describe("the Dalitz plot", () => {
  async function flatness(order, options) {
    const described = decay(`1864.84 -> ${order.join(" ")}`);
    const [a, b, c] = [493.677, 139.57, 0];
    const [first, middle, last] = [a, b, c].map((mass) => described.labels[order.indexOf(mass)]);
    const key = `m2(${first},${middle}) vs m2(${middle},${last})`;
    const { x, y, counts, outside } = (
      await summarize(described, { events: 1e6, seed: 2, observe: [key], bins: 30, ...options })
    ).pairs[key].histogram;
    function isInside(column, row) {
      const pair = Math.sqrt(x.low + ((x.high - x.low) * column) / x.bins);
      const other = y.low + ((y.high - y.low) * row) / y.bins;
      const [energyB, energyC] = [(pair ** 2 - a * a + b * b) / (2 * pair), (1864.84 ** 2 - pair ** 2) / (2 * pair)];
      return Math.abs(other - b * b - 2 * energyB * energyC) < 2 * momentumOf(pair, a, b) * energyC;
    }
    const inner = counts.flatMap((cells, row) =>
      cells.filter((_, column) => [0, 1].every((i) => [0, 1].every((j) => isInside(column + i, row + j)))),
    );
    expect(outside).toBe(0);
    expect(inner.length).toBeGreaterThan(300);
    return disagreement(
      inner,
      inner.map(() => 1),
    );
  }

  const orders = [493.677, 139.57, 0].flatMap((_, k, all) => {
    const turned = [...all.slice(k), ...all.slice(0, k)];
    return [[turned], [turned.toReversed()]];
  });
  test.each(orders)("is flat for the order %j", async (order) => {
    expect(await flatness(order)).toBeLessThan(4);
  });

  test("is seen not to be flat under a slope of 10 %", async () => {
    expect(
      await flatness([493.677, 139.57, 0], { matrixElement: "1 + 0.1 * m2(p1,p2) / 1864.84^2", unweight: true }),
    ).toBeGreaterThan(5);
  });
});

test("every daughter is isotropic about every axis, and so is the decay plane", async () => {
  const axes = [
    ["px", "py", "pz"],
    ["py", "pz", "px"],
    ["pz", "px", "py"],
  ];
  const observe = axes.flatMap(([x, y, z]) => [
    ...["d", "p", "pim"].flatMap((label) => [
      `${z}(${label}) / p(${label}) in -1..1`,
      `atan2(${y}(${label}), ${x}(${label})) in -pi..pi`,
    ]),
    `(${x}(d) * ${y}(p) - ${y}(d) * ${x}(p)) / (p(d) * p(p) * sin(angle(d,p))) in -1..1`,
  ]);
  const { observables } = await summarize(HYPERTRITON, { events: 2e6, seed: 3, observe });
  expect(Object.keys(observables)).toHaveLength(21);
  for (const { histogram } of Object.values(observables)) expectShape(histogram, () => 1, { slope: 0.05 });
});

test("neighbouring events, lanes and blocks are not correlated", async () => {
  const { columns, count } = await generate(HYPERTRITON, { events: 5e5, seed: 4 });
  const standardised = (values) => {
    const mean = total(values) / count;
    const std = Math.sqrt(total(values.map((value) => (value - mean) ** 2)) / count);
    return values.map((value) => (value - mean) / std);
  };
  const series = ["m_d_p", "pim_px", "pim_py", "p_pz"].map((name) => standardised(columns[name]));
  const pull = (a, b, lag) =>
    Math.abs(a.subarray(lag).reduce((sum, value, i) => sum + value * b[i], 0)) / Math.sqrt(count - lag);
  const pulls = [1, 2, 3, 4, 8, 1024].flatMap((lag) => series.flatMap((a) => series.map((b) => pull(a, b, lag))));
  expect(Math.max(...pulls)).toBeLessThan(4.5);

  const stuttering = series[0].map((value, i) => (i % 50 === 1 ? series[0][i - 1] : value));
  expect(pull(stuttering, stuttering, 1)).toBeGreaterThan(5);
});

test.each([{}, { weighted: true }, { matrixElement: "spectator", unweight: true }])(
  "accept_probability is the paper's weight under %j",
  async (options) => {
    const { parent, d, p, pim } = decay(HYPERTRITON).masses;
    const weight = (mass) => momentumOf(parent, mass, pim) * momentumOf(mass, d, p);
    const largest = Math.max(
      ...Array.from({ length: 1e5 }, (_, k) => weight(d + p + (k / 1e5) * (parent - pim - d - p))),
    );
    const { columns } = await generate(HYPERTRITON, { events: 500, seed: 5, ...options });
    for (const [i, mass] of columns.m_d_p.entries())
      expect(columns.accept_probability[i]).toBeCloseTo(weight(mass) / largest, 8);
  },
);
