// The hypertriton: each backend beside the baselines, threads, and the whole command.
import { availableParallelism } from "node:os";
import { stream, summarize } from "../dist/index.js";
import { bestRun, runCommand } from "./command.mjs";
import { ALONE, HYPERTRITON } from "./decays.mjs";
import { bestOfTurns, measure, measureOnce, PLAIN_LOOP, rateOfScript, ratioRow } from "./measure.mjs";
import { measureNative } from "./native.mjs";

const generation = (name, events, options) =>
  measure(name, events, () => summarize(HYPERTRITON, { ...ALONE, events, ...options }));

async function consumeStream(events) {
  let sum = 0;
  for await (const { columns } of stream(HYPERTRITON, { events, seed: 1, threads: 1 })) sum += columns.pim_E[0];
  if (!(sum > 0)) throw new Error("The stream gave no events.");
}

const command = (events, ...flags) => ["generate", HYPERTRITON, "-n", events, "--seed", "1", ...flags];

async function wholeCommand(...flags) {
  const run = await bestRun(command("1e8", "--threads", "2", ...flags), 2);
  return { ...run, rate: 100 / run.seconds };
}

export default async function headline({ yardstick }) {
  const threads = availableParallelism();
  const { unit, streamed, plain, native, twin, wasm, parallel, whole, withJson } = await bestOfTurns(4, {
    unit: async () => ({ rate: await yardstick() }),
    streamed: () => measure("stream", 1e7, () => consumeStream(1e7)),
    plain: () => ({ rate: rateOfScript(PLAIN_LOOP) }),
    native: () => measureNative(HYPERTRITON, false),
    twin: () => generation("js", 3e6, { backend: "js" }),
    wasm: () => generation("wasm", 2e7),
    whole: () => wholeCommand(),
    withJson: () => wholeCommand("--json"),
    // Long enough that starting the pool is a small part.
    parallel: () =>
      measureOnce(2e8 * threads, () => summarize(HYPERTRITON, { ...ALONE, events: 2e8 * threads, threads })),
  });
  const long = await runCommand(command("1e9", "--threads", "2"));
  const short = await bestRun(command("1000"), 5);
  return [
    ratioRow("yardstick", unit, unit.rate),
    ratioRow("plain JavaScript loop", plain, unit.rate),
    ...(native ? [ratioRow("textbook C++", native, unit.rate)] : []),
    ratioRow("raubold, pure JS", twin, unit.rate, 0.9),
    ratioRow("raubold, WASM", wasm, unit.rate, 6.5),
    ratioRow(`raubold, WASM, ${threads} threads`, parallel, unit.rate),
    {
      name: `${threads} threads over one`,
      value: parallel.rate / wasm.rate,
      unit: "×",
      target: threads === 2 ? 1.8 : undefined,
    },
    ratioRow("stream, every batch handed to the caller", streamed, unit.rate, 4),
    ratioRow("whole command, 10⁸ events, 2 threads", whole, unit.rate, 7.5),
    ratioRow("the same with --json, which adds histograms", withJson, unit.rate),
    { name: "whole command, 10⁸ events, 2 threads: time", value: whole.seconds, unit: "s" },
    { name: "whole command, 10⁹ events, 2 threads: time", value: long.seconds, unit: "s" },
    { name: "whole command, 1,000 events: time", value: short.seconds, unit: "s", target: 0.3, atMost: true },
    { name: "memory at 10⁸ events", value: whole.megabytes, unit: "MB", target: 300, atMost: true },
    { name: "memory at 10⁹ events", value: long.megabytes, unit: "MB", target: 300, atMost: true },
  ];
}
