// What chains, moving parents and matrix elements cost, on one thread.
import { summarize } from "../dist/index.js";
import { ALONE, CHAIN, HYPERTRITON } from "./decays.mjs";
import { bestOfTurns, measure, ratioRow } from "./measure.mjs";

const EVENTS = 8e6;
const MUON = "mu- -> e- nu(e)~ nu(mu)";
const MICHEL = "64 * 1.1663788e-11^2 * dot(parent,nuebar) * dot(em,numu)";

const run = (descriptor, options = {}) =>
  measure(descriptor, EVENTS, () => summarize(descriptor, { ...ALONE, events: EVENTS, ...options }));

export default async function features({ yardstick }) {
  const best = await bestOfTurns(3, {
    unit: async () => ({ rate: await yardstick() }),
    flat: () => run(HYPERTRITON),
    reweighted: () => run(HYPERTRITON, { matrixElement: "spectator" }),
    unweighted: () => run(HYPERTRITON, { matrixElement: "spectator", unweight: true }),
    flatMuon: () => run(MUON),
    muon: () => run(MUON, { matrixElement: MICHEL }),
    fixed: () => run(CHAIN, { momentum: [0, 0, 1e4] }),
    spread: () => run(CHAIN, { pt: [0, 1e4], rapidity: [-1, 1] }),
    thermal: () => run(CHAIN, { temperature: 300, rapidity: [-1, 1] }),
  });
  const slowdown = (name, result, flat) => ({
    name,
    value: flat.rate / result.rate,
    unit: "× flat time",
    ...result,
    target: 2,
    atMost: true,
  });
  return [
    slowdown("spectator model as weights", best.reweighted, best.flat),
    slowdown("spectator model, unweighted", best.unweighted, best.flat),
    slowdown("muon decay with its |M|² as an expression", best.muon, best.flatMuon),
    ratioRow("B0 → K*γ chain, fixed momentum", best.fixed, best.unit.rate, 2),
    ratioRow("B0 → K*γ chain, flat pT and rapidity", best.spread, best.unit.rate, 2),
    ratioRow("B0 → K*γ chain, thermal pT", best.thermal, best.unit.rate, 2),
  ];
}
