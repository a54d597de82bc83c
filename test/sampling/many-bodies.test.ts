import { describe, expect, test } from "vitest";
import { summarize } from "../../dist/index.js";
import { expectShape, momentumOf, phaseSpaceOf, total } from "../support/phase-space.js";
import { integrate } from "../support/statistics.js";

const PARENT = 5279.72;
const CASES = [
  [[0, 139.57, 938.27, 493.68]],
  [[0, 0, 0, 0]],
  [[938.27, 0, 139.57, 0.511, 493.68, 0]],
  [[139.57, 0, 0, 938.27, 139.57, 105.66, 493.68, 0, 139.57, 938.27]],
];

describe.each(CASES)("daughters %j", (masses) => {
  const last = masses.length - 1;
  const singles = [0, 2, last];
  const pairs = [
    [0, 1],
    [1, last],
    [last - 1, last],
  ];
  const without = (...chosen) => masses.filter((_, k) => !chosen.includes(k));

  test.each([false, true])("have the exact energy and pair-mass spectra (weighted: %s)", async (weighted) => {
    const observe = [...singles.map((k) => `E(p${k + 1})`), ...pairs.map(([j, k]) => `m(p${j + 1},p${k + 1})`)];
    const summary = await summarize(`${PARENT} -> ${masses.join(" ")}`, { events: 1e6, seed: 1, weighted, observe });
    const histograms = Object.values(summary.observables).map(({ histogram }) => histogram);
    const settings = { weighted, slope: weighted ? 0.15 : 0.06 };

    singles.forEach((k, place) => {
      const [mass, recoil] = [masses[k], phaseSpaceOf(without(k), PARENT)];
      const density = (energy) =>
        Math.sqrt(energy ** 2 - mass ** 2) * recoil(Math.sqrt(PARENT ** 2 + mass ** 2 - 2 * PARENT * energy));
      expectShape(histograms[place], density, settings);
    });
    pairs.forEach(([j, k], place) => {
      const recoil = phaseSpaceOf(without(j, k), PARENT);
      const others = (mass) =>
        integrate(
          (rest) => rest * recoil(rest) * momentumOf(PARENT, mass, rest),
          total(without(j, k)),
          PARENT - mass,
          60,
        );
      expectShape(
        histograms[singles.length + place],
        (mass) => momentumOf(mass, masses[j], masses[k]) * others(mass),
        settings,
      );
    });
    if (weighted)
      expect(Math.abs(summary.totals.kept / 1e6 - 1)).toBeLessThan(5 * Math.sqrt(1 / summary.effectiveSize - 1e-6));
  });
});

test.each([4, 6, 10, 18, 32])(
  "B0 to %i pions shares the energy equally, and accepts its share of draws",
  async (count) => {
    const events = count > 10 ? 5e4 : 5e5;
    const observe = ["pip_1", "pim_1", `pip_${count / 2}`, `pim_${count / 2}`].map((label) => `E(${label})`);
    const { acceptance, observables } = await summarize(`B0 ->${" pi+ pi-".repeat(count / 2)}`, {
      events,
      seed: 1,
      observe,
    });
    expect(acceptance).toBeGreaterThan(count < 32 ? 0.3 : 0.1);
    for (const { mean, std } of Object.values(observables))
      expect(Math.abs(mean - PARENT / count)).toBeLessThan((4 * std) / Math.sqrt(events));
  },
);
