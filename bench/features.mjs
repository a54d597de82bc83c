// What chains, moving parents and matrix elements cost, on one thread.
import { summarize } from "../dist/index.js";
import { ALONE, CHAIN, HYPERTRITON } from "./decays.mjs";
import { measure, ratioRow } from "./measure.mjs";

const EVENTS = 8e6;
const MUON = "mu- -> e- nu(e)~ nu(mu)";
const MICHEL = "64 * 1.1663788e-11^2 * dot(parent,nuebar) * dot(em,numu)";

const run = (descriptor, options = {}) =>
  measure(descriptor, EVENTS, () => summarize(descriptor, { ...ALONE, events: EVENTS, ...options }));

export default async function features({ yardstick }) {
  const unit = await yardstick();
  const flat = await run(HYPERTRITON);
  const flatMuon = await run(MUON);
  const slowdown = async (name, base, descriptor, options) => {
    const { rate, spread } = await run(descriptor, options);
    return { name, value: base.rate / rate, unit: "× flat time", rate, spread, target: 2, atMost: true };
  };
  return [
    await slowdown("spectator model as weights", flat, HYPERTRITON, { matrixElement: "spectator" }),
    await slowdown("spectator model, unweighted", flat, HYPERTRITON, { matrixElement: "spectator", unweight: true }),
    await slowdown("muon decay with its |M|² as an expression", flatMuon, MUON, { matrixElement: MICHEL }),
    ratioRow("B0 → K*γ chain, fixed momentum", await run(CHAIN, { momentum: [0, 0, 1e4] }), unit, 2),
    ratioRow("B0 → K*γ chain, flat pT and rapidity", await run(CHAIN, { pt: [0, 1e4], rapidity: [-1, 1] }), unit, 2),
    ratioRow("B0 → K*γ chain, thermal pT", await run(CHAIN, { temperature: 300, rapidity: [-1, 1] }), unit, 2),
  ];
}
