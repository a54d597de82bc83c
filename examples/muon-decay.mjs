// The muon's width from its V−A matrix element, beside the closed form G²m⁵/192π³, and the Michel spectrum.
import { decay, summarize } from "raubold";

const G = 1.1663788e-11; // MeV⁻²
const muon = decay("mu- -> e- nu(e)~ nu(mu)", { masses: { "e-": 0 } });

const { width, observables } = await summarize(muon, {
  events: 1e6,
  seed: 1,
  matrixElement: `64 * ${G}^2 * dot(parent, nuebar) * dot(em, numu)`,
  observe: ["E(em) bins 12"],
});

console.log(`Γ = ${width.value.toPrecision(5)} ± ${width.error.toPrecision(2)} MeV`);
console.log(`exact ${((G ** 2 * muon.masses.parent ** 5) / (192 * Math.PI ** 3)).toPrecision(5)} MeV`);
console.log(`τ = ${(width.lifetime / 1e6).toFixed(3)} µs`);

const { counts, high } = observables["E(em)"].histogram;
for (const [bin, count] of counts.entries()) {
  const energy = ((bin + 0.5) * high) / counts.length;
  console.log(`${energy.toFixed(1).padStart(5)} MeV ${"#".repeat(Math.round((50 * count) / Math.max(...counts)))}`);
}
