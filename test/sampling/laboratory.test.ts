import { describe, expect, test } from "vitest";
import { generate, summarize } from "../../dist/index.js";
import { CHAIN, failureOf, HYPERTRITON, massOf, sumOf, vectorOf } from "../support/events.js";
import { expectShape } from "../support/phase-space.js";

const MASS = 2990.772945;

describe("a moving parent", () => {
  test("π⁰ → γγ at 10 GeV/c is flat in energy from 0.4554 to 10000.4554 MeV", async () => {
    const observe = ["E(gamma_1) in 0.4554..10000.4555"];
    const { observables, notices } = await summarize("pi0 -> gamma gamma", {
      events: 1e6,
      seed: 1,
      momentum: [6000, 0, 8000],
      observe,
    });
    const { min, max, histogram } = observables["E(gamma_1)"];
    expectShape(histogram, () => 1);
    expect(notices.join()).not.toMatch(/outside/);
    expect(min).toBeLessThan(0.4554 + 0.1);
    expect(max).toBeGreaterThan(10000.4554 - 0.1);
  });

  test("at γ = 10⁶ along z leaves transverse momenta, masses and rest-frame values as they are at rest", async () => {
    const options = { events: 2000, seed: 1 };
    const atRest = await generate(HYPERTRITON, { ...options, observe: ["p(pim)", "m(p,pim)"] });
    const fast = await generate(HYPERTRITON, {
      ...options,
      momentum: [0, 0, 1e6 * MASS],
      observe: ["rest(p(pim))", "m(p,pim)"],
    });
    for (const name of ["d_px", "d_py", "p_px", "p_py", "pim_px", "pim_py", "m_d_p"])
      expect(fast.columns[name]).toEqual(atRest.columns[name]);
    expect(Object.values(fast.summary.observables)).toEqual(Object.values(atRest.summary.observables));
    const [energy, , , along] = sumOf(["d", "p", "pim"].map((label) => vectorOf(fast.columns, label, 5)));
    expect(Math.abs(along / (1e6 * MASS) - 1)).toBeLessThan(1e-15);
    expect(Math.abs(energy / fast.columns.parent_E[5] - 1)).toBeLessThan(1e-15);
  });

  test("may be at rest in some events of a call and moving in others", async () => {
    const events = 3000;
    const row = (scale) => Array.from({ length: events }, (_, i) => (i % 3) * scale * i);
    const parents = { px: row(1), py: Float32Array.from(row(-2)), pz: Float64Array.from(row(5)) };
    const [mixed, atRest] = await Promise.all(
      [{ parents }, {}].map((motion) => generate(CHAIN, { events, seed: 1, ...motion })),
    );
    for (let i = 0; i < events; i++) {
      const sum = sumOf(["Kp", "pim", "gamma"].map((label) => vectorOf(mixed.columns, label, i)));
      for (const [part, name] of ["px", "py", "pz"].entries()) expect(sum[part + 1]).toBeCloseTo(parents[name][i], 9);
      expect(massOf(sum)).toBeCloseTo(5279.72, 8);
      if (i % 3 === 0) expect(vectorOf(mixed.columns, "Kp", i)).toEqual(vectorOf(atRest.columns, "Kp", i));
    }
  });

  test.each([
    [{ pt: [500, 4000] }, [500, 4000], () => 1],
    [{ temperature: 300 }, [0, 6000], (pt) => pt * Math.exp(-Math.hypot(pt, MASS) / 300)],
    [{ temperature: 300, pt: [9000, 9500] }, [9000, 9500], (pt) => pt * Math.exp(-Math.hypot(pt, MASS) / 300)],
    [{ temperature: 2e4 }, [0, 2e5], (pt) => pt * Math.exp(-Math.hypot(pt, MASS) / 2e4)],
    [{ temperature: 300, pt: [0, 1] }, [0, 1], (pt) => pt],
  ])("drawn with %j has that pT, and is flat in rapidity and azimuth", async (motion, [low, high], density) => {
    const observe = [`pt(parent) in ${low}..${high}`, "rapidity(parent) in -0.5..2", "phi(parent)"];
    const { observables } = await summarize(HYPERTRITON, {
      events: 1e6,
      seed: 1,
      rapidity: [-0.5, 2],
      observe,
      ...motion,
    });
    const [pt, rapidity, azimuth] = Object.values(observables).map(({ histogram }) => histogram);
    expectShape(pt, density);
    expectShape(rapidity, () => 1);
    expectShape(azimuth, () => 1);
    expect(rapidity.underflow + rapidity.overflow + (motion.pt ? pt.underflow + pt.overflow : 0)).toBe(0);
  });

  test.each([
    [{ momentum: [1, 2, 3, 4] }, /three finite numbers/],
    [{ momentum: [0, 0, 1], pt: [0, 1] }, /not both/],
    [{ pt: [5, 1] }, /low end first/],
    [{ parents: { px: [0], py: [0], pz: [0] } }, /1 row, too few for 2 events/],
    [{ parents: { px: [0, 0], py: [0, 0], pz: [0, 0], E: [1, 1] } }, /energy follows from the mass/],
    [{ parents: { px: [0, 0], py: [0, NaN], pz: [0, 0] } }, /parents.py\[1\]/],
  ])("%j is refused", async (motion, message) => {
    expect(await failureOf(() => generate(HYPERTRITON, { events: 2, ...motion }))).toMatchObject({
      code: "BAD_OPTION",
      message: expect.stringMatching(message),
    });
  });
});

describe("vertices", () => {
  test("a hypertriton of 3 GeV/c flies 76.1 mm on average, with exponential proper times", async () => {
    const observe = ["parent_z", "parent_tau in 0..2000"];
    const { observables } = await summarize(HYPERTRITON, {
      events: 4e6,
      seed: 1,
      momentum: [0, 0, 3000],
      vertices: true,
      observe,
    });
    expect(Math.abs(observables.parent_z.mean - 76.08)).toBeLessThan((4 * 76.1) / 2000);
    expectShape(observables.parent_tau.histogram, (time) => Math.exp(-time / 253));
  });

  test("each state of a chain flies on from its mother's vertex, with a lifetime of its own", async () => {
    const options = {
      events: 2e5,
      seed: 1,
      pt: [0, 5000],
      vertices: true,
      lifetimes: { Lambda: 100 },
      observe: ["Lambda_tau vs parent_tau"],
    };
    const { columns, summary } = await generate("Xi- -> (Lambda -> p pi-) pi-", options);
    const vector = vectorOf(columns, "Lambda", 3);
    ["t", "x", "y", "z"].forEach((axis, part) => {
      const flight = (vector[part] / 1115.683) * columns.Lambda_tau[3] * (part === 0 ? 1 : 0.299792458);
      expect(columns[`Lambda_${axis}`][3] - columns[`parent_${axis}`][3]).toBeCloseTo(flight, 9);
    });
    const { x, y, pearson } = summary.pairs["Lambda_tau vs parent_tau"];
    for (const deviation of [x.mean / 100 - 1, y.mean / 163.73 - 1, pearson])
      expect(Math.abs(deviation)).toBeLessThan(4 / Math.sqrt(2e5));
  });

  test("a lifetime is never guessed", async () => {
    expect((await failureOf(() => generate("100 -> 1 1", { events: 1, vertices: true }))).message).toMatch(
      /--lifetime parent=PS/,
    );
    const { summary } = await generate("B0 -> (D(s)*+ -> D(s)+ gamma) D-", { events: 1, vertices: true });
    expect(summary.notices.join()).toMatch(/No lifetime is known for D\(s\)\*\+/);
  });
});
