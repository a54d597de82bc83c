// One thread, by number of bodies: both backends and the C++ baseline, unweighted and weighted.
import { summarize } from "../dist/index.js";
import { bestRun } from "./command.mjs";
import { ALONE, decayTo } from "./decays.mjs";
import { bestOfTurns, measure, ratioRow } from "./measure.mjs";
import { measureNative } from "./native.mjs";

/** Bodies, events a repeat, and the target for unweighted WASM. */
const CASES = [
  [3, 2e7, 6.5],
  [4, 8e6, 2.5],
  [6, 4e6, 1.2],
  [10, 2e6, 0.3],
  [18, 1.5e6, 0.08],
];

export default async function bodies({ yardstick }) {
  const rows = [];
  for (const [count, events, target] of CASES) {
    const descriptor = decayTo(count);
    const measurements = { unit: async () => ({ rate: await yardstick() }) };
    for (const weighted of [false, true]) {
      const title = `${count} bodies, ${weighted ? "weighted" : "unweighted"}`;
      const run = (backend, size) =>
        measure(title, size, () => summarize(descriptor, { ...ALONE, events: size, weighted, backend }));
      measurements[`${title}, WASM`] = () => run("wasm", events);
      measurements[`${title}, pure JS`] = () => run("js", events / 8);
      measurements[`${title}, textbook C++`] = () => measureNative(descriptor, weighted);
    }
    const { unit, ...best } = await bestOfTurns(2, measurements);
    for (const [name, result] of Object.entries(best))
      rows.push(ratioRow(name, result, unit.rate, name.endsWith("unweighted, WASM") ? target : undefined));
    const { acceptance } = await summarize(descriptor, { ...ALONE, events: 1e5 });
    rows.push({ name: `${count} bodies, draws accepted`, value: 100 * acceptance, unit: "%", target: 30 });
  }
  const oneEvent = async (count) => (await bestRun(["generate", decayTo(count), "-n", "1"], 3)).seconds;
  return [
    ...rows,
    {
      name: "18 bodies, set-up in a new process",
      value: (await oneEvent(18)) - (await oneEvent(2)),
      unit: "s",
      target: 0.5,
      atMost: true,
    },
  ];
}
