// The hypertriton: each backend beside the baselines, threads, and the whole command.
import { availableParallelism } from "node:os";
import { stream, summarize } from "../dist/index.js";
import { bestRun, runCommand } from "./command.mjs";
import { ALONE, HYPERTRITON } from "./decays.mjs";
import { measure, PLAIN_LOOP, rateOfScript, ratioRow } from "./measure.mjs";
import { measureNative } from "./native.mjs";

const generation = (name, events, options) =>
  measure(name, events, () => summarize(HYPERTRITON, { ...ALONE, events, ...options }));

async function consumeStream(events) {
  let sum = 0;
  for await (const { columns } of stream(HYPERTRITON, { events, seed: 1, threads: 1 })) sum += columns.pim_E[0];
  if (!(sum > 0)) throw new Error("The stream gave no events.");
}

async function commandRows(unit) {
  const command = (events, ...flags) => ["generate", HYPERTRITON, "-n", events, "--seed", "1", ...flags];
  const whole = await bestRun(command("1e8", "--threads", "2"), 5);
  const long = await runCommand(command("1e9", "--threads", "2"));
  return [
    ratioRow("whole command, 10⁸ events, 2 threads", { rate: 100 / whole.seconds }, unit, 7.5),
    { name: "whole command, 10⁸ events, 2 threads: time", value: whole.seconds, unit: "s" },
    { name: "whole command, 10⁹ events, 2 threads: time", value: long.seconds, unit: "s" },
    {
      name: "whole command, 1,000 events: time",
      value: (await bestRun(command("1000"), 5)).seconds,
      unit: "s",
      target: 0.3,
      atMost: true,
    },
    { name: "memory at 10⁸ events", value: whole.megabytes, unit: "MB", target: 300, atMost: true },
    { name: "memory at 10⁹ events", value: long.megabytes, unit: "MB", target: 300, atMost: true },
  ];
}

export default async function headline({ yardstick }) {
  const threads = availableParallelism();
  // The yardstick runs before and after each, and its better rate counts, as the better rate of what it measures does.
  let last = await yardstick();
  async function row(name, work, target) {
    const [before, result] = [last, await work()];
    last = await yardstick();
    return result && ratioRow(name, result, Math.max(before, last), target);
  }
  const rows = [
    await row("stream, every batch handed to the caller", () => measure("stream", 2e7, () => consumeStream(2e7)), 4),
    await row("plain JavaScript loop", () => ({ rate: rateOfScript(PLAIN_LOOP) })),
    await row("textbook C++", () => measureNative(HYPERTRITON, false)),
    await row("raubold, pure JS", () => generation("js", 3e6, { backend: "js" }), 0.9),
    await row("raubold, WASM", () => generation("wasm", 2e7), 6.5),
    // Long enough that starting the pool is a small part.
    await row(`raubold, WASM, ${threads} threads`, () => generation("threads", 2e8 * threads, { threads })),
  ].filter(Boolean);
  const [one, all] = rows.slice(-2);
  const scaling = {
    name: `${threads} threads over one`,
    value: all.rate / one.rate,
    unit: "×",
    target: threads === 2 ? 1.8 : undefined,
  };
  return [...rows, scaling, ...(await commandRows(last))];
}
