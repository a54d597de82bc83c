// Generate the kinematics once, store them, and apply any dynamics afterwards: Γ = Φ/2M · ⟨|M|²⟩.
import { analyze, write } from "raubold/node";

const file = "hypertriton.arrow";
await write("H3L -> d p pi-", file, { events: 200_000, seed: 1, force: true });

const models = {
  "flat, |M|² = 1": "1",
  "spectator deuteron": "spectator",
  "a p-wave pion": "(p(pim) / 100)^2",
  "a slow deuteron, as a function": ({ count, columns: { d_px, d_py, d_pz } }, out) => {
    for (let i = 0; i < count; i++) out[i] = Math.exp(-(d_px[i] ** 2 + d_py[i] ** 2 + d_pz[i] ** 2) / 100 ** 2);
  },
};

for (const [name, matrixElement] of Object.entries(models)) {
  const { width, observables, effectiveSize } = await analyze(file, { matrixElement, observe: ["p(pim)"] });
  console.log(name);
  console.log(`  Γ = ${width.value.toExponential(3)} ± ${width.error.toExponential(1)} MeV`);
  console.log(`  mean pion momentum ${observables["p(pim)"].mean.toFixed(2)} MeV/c`);
  console.log(`  as precise as ${Math.round(effectiveSize)} unweighted events`);
}
