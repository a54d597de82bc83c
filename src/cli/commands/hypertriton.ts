import type { Command } from "commander";

export function addHypertriton(_program: Command): void {}
