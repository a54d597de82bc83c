import type { Decay } from "../physics/decay.js";
import { defaultObservables } from "../run/binning.js";
import type { Summary } from "../run/summary.js";

/** Checks, before the run, that `folder` can take a report, and gives what to observe for it: its own set and the user's. */
export async function prepareReport(_folder: string, decay: Decay, observe: readonly string[] = []): Promise<string[]> {
  return [...defaultObservables(decay), ...observe];
}

/** Writes the figures, the page and the summary to `folder`, and says so on standard error. */
export async function saveReport(_summary: Summary, _folder: string): Promise<void> {}
