import { describe, expect, test } from "vitest";
import { generate, summarize } from "../../dist/index.js";
import { HYPERTRITON } from "../support/events.js";

/** A compensated sum, so that the two-pass answer is good to the last digits. */
function sum(values) {
  let [high, low] = [0, 0];
  for (const value of values) {
    const next = high + value;
    low += Math.abs(high) > Math.abs(value) ? high - next + value : value - next + high;
    high = next;
  }
  return high + low;
}

function twoPass(xs, ys, weights) {
  const mean = (values) => sum(values.map((value, i) => value * weights[i])) / sum(weights);
  const [meanX, meanY] = [mean(xs), mean(ys)];
  return { mean: meanX, covariance: mean(xs.map((x, i) => (x - meanX) * (ys[i] - meanY))) };
}

function expectClose(found, expected, tolerance = 1e-13) {
  expect(Math.abs(found - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

describe.each([{}, { weighted: true }, { weighted: true, matrixElement: "p(d)", cut: "pim_pz > 20", backend: "js" }])(
  "with %j",
  async (mode) => {
    const observe = [
      "m_d_p",
      "pim_px in -50..70 bins 12",
      "m_d_p + 1e9",
      "m_d_p vs pim_E",
      "pim_px in -50..70 bins 6 vs pim_py in -80..40 bins 4",
      "d_px in -100..100 bins 7 vs d_py in -90..90 bins 8 hex",
    ];
    const { columns, count, summary } = await generate(HYPERTRITON, { events: 100_001, seed: 1, observe, ...mode });
    const weights = columns.weight ?? new Float64Array(count).fill(1);
    const weightOf = (isIn, power = 1) => sum(weights.filter((_, i) => isIn(i)).map((weight) => weight ** power));

    test("moments, extremes and correlations equal a two-pass computation, however large the mean", () => {
      for (const [key, values] of [
        ["m_d_p", columns.m_d_p],
        ["m_d_p + 1e9", columns.m_d_p.map((mass) => mass + 1e9)],
        ["pim_px", columns.pim_px],
      ]) {
        const { mean, covariance } = twoPass(values, values, weights);
        const found = summary.observables[key];
        expect(Math.abs(found.mean - mean)).toBeLessThan(1e-15 * Math.abs(mean) + 1e-14 * found.std);
        expectClose(found.std, Math.sqrt(covariance));
        expect([found.min, found.max]).toEqual([values.toSorted()[0], values.toSorted().at(-1)]);
      }
      const [xx, yy, xy] = [
        ["m_d_p", "m_d_p"],
        ["pim_E", "pim_E"],
        ["m_d_p", "pim_E"],
      ].map(([x, y]) => twoPass(columns[x], columns[y], weights).covariance);
      expectClose(summary.pairs["m_d_p vs pim_E"].pearson, xy / Math.sqrt(xx * yy));
    });

    test("a histogram holds each weight once, with its error, and says what fell outside", () => {
      const { counts, errors, underflow, overflow, fineCounts } = summary.observables.pim_px.histogram;
      counts.forEach((found, bin) => {
        const isIn = (i) => Math.floor((columns.pim_px[i] + 50) / 10) === bin;
        expectClose(found, weightOf(isIn));
        expectClose(errors[bin], Math.sqrt(weightOf(isIn, 2)));
      });
      expectClose(
        underflow,
        weightOf((i) => columns.pim_px[i] < -50),
      );
      expectClose(
        overflow,
        weightOf((i) => columns.pim_px[i] > 70),
      );
      expectClose(sum(fineCounts), sum(counts));
      expect(summary.notices.join()).toMatch(/"pim_px" has .* outside its histogram/);
    });

    test("each event is in its rectangle, and in the hexagon whose centre is nearest", () => {
      const rectangles = summary.pairs["pim_px vs pim_py"].histogram;
      const inRectangle = (row, column) => (i) =>
        Math.floor((columns.pim_px[i] + 50) / 20) === column && Math.floor((columns.pim_py[i] + 80) / 30) === row;
      for (const [row, cells] of rectangles.counts.entries())
        for (const [column, found] of cells.entries()) expectClose(found, weightOf(inRectangle(row, column)));
      expectClose(sum(rectangles.counts.flat()) + rectangles.outside, sum(weights));

      const { counts, outside } = summary.pairs["d_px vs d_py"].histogram;
      const centres = counts.flatMap((cells, row) =>
        cells.map((_, column) => [column + (row % 2) / 2, (row * Math.sqrt(3)) / 2]),
      );
      const nearest = columns.d_px.map((x, i) => {
        if (Math.abs(x) > 100 || Math.abs(columns.d_py[i]) > 90) return -1;
        const distances = centres.map(
          ([u, v]) => (((x + 100) / 200) * 7 - u) ** 2 + (((columns.d_py[i] + 90) / 180) * 4 * Math.sqrt(3) - v) ** 2,
        );
        return distances.indexOf(Math.min(...distances));
      });
      for (const [cell, found] of counts.flat().entries())
        expectClose(
          found,
          weightOf((i) => nearest[i] === cell),
        );
      expectClose(
        outside,
        weightOf((i) => nearest[i] < 0),
      );
    });
  },
);

const run = (options) => summarize(HYPERTRITON, { events: 10_001, seed: 1, ...options });

test("ranges default to the kinematic limits, also through simple functions", async () => {
  const { observables } = await run({
    observe: ["p(pim)", "m2(d,p)", "p(d)^2 / (2 * m(d))", "deg(angle(d,p))", "cos(theta(d))", "pim_pz"],
  });
  const limits = [
    [0, 105.4270986],
    [2813.88503443 ** 2, 2851.202555 ** 2],
    [0, 226.9584673 ** 2 / 2 / 1875.612945],
    [0, 180],
    [-1, 1],
    [-105.4270986, 105.4270986],
  ];
  Object.values(observables).forEach(({ histogram }, k) => {
    expectClose(histogram.low, limits[k][0], 1e-8);
    expectClose(histogram.high, limits[k][1], 1e-8);
  });
});

test("a range from the pilot is the same for every seed and size, and is in the recipe", async () => {
  const [one, other] = [await run({ observe: ["eta(pim)"] }), await run({ observe: ["eta(pim)"], seed: 2, events: 3 })];
  const { low, high } = one.observables["eta(pim)"].histogram;
  expect(other.recipe.observe).toEqual([`eta(pim) in ${low}..${high} bins 60`]);
});

test("both ends of a range are inside, and whole numbers fall in their own bins", async () => {
  const observe = [
    "(d_px > 0) + (d_py > 0) + (d_pz > 0) in 0..3 bins 3",
    "floor(49 * (phi(d) + pi) / (2 * pi)) in 0..49 bins 49",
  ];
  const [signs, sectors] = Object.values((await run({ observe })).observables).map(({ histogram }) => histogram);
  expect(signs.counts.map((count) => Math.round((8 * count) / 10_001))).toEqual([1, 3, 4]);
  expect(signs.underflow + signs.overflow).toBe(0);
  expect(Math.min(...sectors.counts)).toBeGreaterThan(140);
});

test("NaN and infinite values are counted and reported, and spoil nothing else", async () => {
  const observe = ["sqrt(pim_px)", "1 / (pim_px > 0)", "sqrt(pim_px) vs p(d)"];
  const [all, positive] = [await run({ observe }), await run({ observe, cut: "sqrt(pim_px) > 0" })];
  const lost = 10_001 - positive.events;
  for (const found of [...Object.values(all.observables), ...Object.values(all.pairs)])
    expect(found.notFinite).toBe(lost);
  expectClose(all.observables["sqrt(pim_px)"].mean, positive.observables["sqrt(pim_px)"].mean);
  expect(all.notices.join()).toContain(`NaN or infinite for ${lost} events`);
  expect(positive.notices.join()).toContain(`The cut is NaN for ${lost} events`);
});

test.each([
  [["p(pim)", "pt(d) in 50..100 bins 7"], {}],
  [["p(pim) in 0..90", "pt(d)"], { weighted: true, events: 1023, firstEvent: 1000 }],
  [["p(pim)", "pt(d)"], { backend: "js", momentum: [0, 0, 3000] }],
])(
  "the lengths %j with %j are the same whether their tally or a pass of their own takes the root",
  async (observe, mode) => {
    const alone = await run({ observe, ...mode });
    const shared = await run({ observe: [...observe, "p(pim) vs pt(d)"], ...mode });
    expect(alone.observables).toEqual(shared.observables);
    for (const { histogram, sumOfWeights } of Object.values(alone.observables))
      expectClose(sum([histogram.underflow, ...histogram.counts, histogram.overflow]), sumOfWeights);
  },
);

test("a block with no value outside the range, but one on its upper end, keeps that one inside", async () => {
  const { min, max } = (await run({ observe: ["p(pim)"] })).observables["p(pim)"];
  const histogramUpTo = async (high) =>
    (await run({ observe: [`p(pim) in ${min}..${high}`] })).observables["p(pim)"].histogram;
  const [touching, short] = [await histogramUpTo(max), await histogramUpTo(max * (1 - Number.EPSILON))];
  expect([touching.underflow, sum(touching.counts), touching.overflow]).toEqual([0, 10_001, 0]);
  expect([short.underflow, sum(short.counts), short.overflow]).toEqual([0, 10_000, 1]);
});

test("a cut reports its fraction with the binomial error", async () => {
  const { cut, events, generated } = await run({ cut: "pim_pz > 0 && pim_px > 0" });
  expect(cut.fraction).toBe(events / generated);
  expectClose(cut.error, Math.sqrt((cut.fraction * (1 - cut.fraction)) / generated));
  expect(Math.abs(cut.fraction - 0.25)).toBeLessThan(4 * cut.error);
});

test("no events give null, and a constant has no spread", async () => {
  expect((await run({ events: 0 })).observables["p(d)"]).toMatchObject({ mean: null, std: null, min: null, max: null });
  const { observables, notices } = await summarize("H3L -> He3 pi-", { events: 5000, seed: 1 });
  expect(observables["p(pim)"].std).toBe(0);
  expect(Math.max(...observables["p(pim)"].histogram.counts)).toBe(5000);
  expect(notices).toEqual([]);
});
