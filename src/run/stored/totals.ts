import { rounded } from "../../errors/wording.js";
import { ZERO } from "../../numerics/wide.js";
import type { Totals } from "../../statistics/totals.js";
import type { Combined } from "./combine.js";

/** Shares by which a sum of weights may differ from the stored one: by its order, and by Float32 or fewer digits. */
const [REORDERING, RESAVING] = [1e-12, 1e-4];

/** Adds to the totals of the rows that were read what only their records know: the draws, and the events cut away. */
export function restoreTotals(
  totals: Totals,
  { totals: stored, recipe }: Combined,
  { isCut, isReweighted }: { readonly isCut: boolean; readonly isReweighted: boolean },
  notices: string[],
): void {
  const { generated, draws, accepted, drawn, drawnSquared, uncut, uncutSquared, kept, keptSquared } = stored;
  const [found] = isCut ? totals.uncut : totals.kept;
  Object.assign(totals, { generated, draws, accepted, drawn, drawnSquared });
  totals.undecided += stored.undecided;
  // What a new matrix element would weigh the events that were cut away is not known.
  if (recipe.cut !== undefined)
    Object.assign(totals, isReweighted ? { uncut: ZERO, uncutSquared: ZERO } : { uncut, uncutSquared });
  if (isReweighted || kept[0] === 0 || recipe.seed === undefined) return;

  const change = Math.abs(found / kept[0] - 1);
  if (change < REORDERING && !isCut) Object.assign(totals, { kept, keptSquared });
  if (change > RESAVING)
    notices.push(
      `The weights were changed after they were made: their sum is ${rounded(found)}, not ${rounded(kept[0])}.`,
    );
}
