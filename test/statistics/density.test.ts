import { expect, test } from "vitest";
import { summarize } from "../../dist/index.js";
import { estimateDensity } from "../../src/statistics/density.js";
import reference from "../reference/hypertriton.json";

async function estimate(decay, text, options = {}) {
  const { observables } = await summarize(decay, { events: 1e6, seed: 3, observe: [text], ...options });
  return estimateDensity(Object.values(observables)[0]);
}

const areaOf = ({ points }) =>
  points.slice(1).reduce((sum, [x, y], k) => sum + ((x - points[k][0]) * (y + points[k][1])) / 2, 0);

test.each([false, true])("follows a spectrum that ends at its highest point (weighted: %s)", async (weighted) => {
  // Of three massless daughters, each has the density 8p up to p = ½. A plain estimate would sag to half there.
  const found = await estimate("1 -> 0 0 0", "p(p1) in -1..2", { weighted });
  expect(found.points[0][0]).toBeGreaterThanOrEqual(0);
  expect(found.points.at(-1)[0]).toBeLessThanOrEqual(0.5);
  expect(Math.max(...found.points.map(([x, y]) => Math.abs(y - 8 * x)))).toBeLessThan(0.08);
  expect(Math.min(...found.points.map(([, y]) => y))).toBeGreaterThanOrEqual(0);
  expect(areaOf(found)).toBeCloseTo(1, 3);
});

test("stops at a cut", async () => {
  const { points } = await estimate("1 -> 0 0 0", "p(p1)", { cut: "p(p1) > 0.3" });
  expect(points[0][0]).toBeGreaterThan(0.3);
  expect(points[0][1] / ((8 * 0.3) / 0.64)).toBeCloseTo(1, 1);
});

test("holds only the share that lies in the range", async () => {
  expect(areaOf(await estimate("1 -> 0 0 0", "p(p1) in 0..0.25"))).toBeCloseTo(0.25, 2);
});

test("finds the pion's peak within 1.5 MeV/c, and sees it move", async () => {
  const { peak } = reference["d p pi-"].observables["p(pim)"];
  const peakAt = async (H3L) => (await estimate("H3L -> d p pi-", "p(pim)", { events: 4e6, masses: { H3L } })).peak;
  expect(Math.abs((await peakAt(reference.masses.H3L)) - peak)).toBeLessThan(1.5);
  expect((await peakAt(reference.masses.H3L + 3)) - peak).toBeGreaterThan(1.5);
});

test("gives none for a constant, or for few events or none", async () => {
  expect(await estimate("1 -> 0 0", "p(p1)", { events: 1000 })).toBeUndefined();
  for (const events of [0, 5]) expect(await estimate("1 -> 0 0 0", "p(p1)", { events })).toBeUndefined();
});
