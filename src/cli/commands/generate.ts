import type { Command } from "commander";
import { summarize } from "../../index.js";
import { asDecay } from "../../physics/decay.js";
import { addGenerationFlags, type GenerationFlags, optionsOf } from "../flags.js";
import { deliver } from "../results.js";
import { withProgress } from "../terminal.js";

async function generate(descriptor: string, flags: GenerationFlags): Promise<void> {
  const options = optionsOf(flags);
  const observe =
    flags.report === undefined
      ? flags.observe
      : await (await import("../report.js")).prepareReport(flags.report, asDecay(descriptor, options), flags.observe);
  await deliver(await withProgress((onProgress) => summarize(descriptor, { ...options, observe, onProgress })), flags);
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("generate events, and summarize or save them")
    .argument("<DECAY>", 'in quotes, as in "H3L -> d p pi-"');
  addGenerationFlags(command).action(generate);
}
