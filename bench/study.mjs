// What the hypertriton study's observables cost on one thread, and the time and memory of the whole command.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { summarize } from "../dist/index.js";
import { runCommand } from "./command.mjs";
import { ALONE } from "./decays.mjs";
import { bestOfTurns } from "./measure.mjs";

const EVENTS = 8e6;
/** The command may take as long as the yardstick takes for this many million events. */
const BUDGET = 150;

export default async function study({ measure, yardstick }) {
  const unit = await yardstick();
  const folder = mkdtempSync(join(tmpdir(), "raubold-study-"));
  try {
    const { seconds, megabytes } = await runCommand(["hypertriton", "--seed", "1", "-o", folder]);
    const { decay, masses, observe } = JSON.parse(readFileSync(join(folder, "charged.json"), "utf8")).recipe;
    const run = (name, options) =>
      measure(name, EVENTS, () => summarize(decay, { ...ALONE, events: EVENTS, masses, ...options }));
    const { alone, observed } = await bestOfTurns(3, {
      alone: () => run("generation alone", {}),
      observed: () => run("the study's observables", { observe }),
    });
    const { rate, spread } = observed;
    return [
      {
        name: "the study's observables",
        value: alone.rate / rate,
        unit: "× flat time",
        rate,
        spread,
        target: 3,
        atMost: true,
      },
      { name: "raubold hypertriton, figures included", value: seconds, unit: "s", target: BUDGET / unit, atMost: true },
      { name: "raubold hypertriton, peak memory", value: megabytes, unit: "MB", target: 500, atMost: true },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
