// Summarizes the events in files, as generating them did.
import { RauboldError } from "../../errors/error.js";
import { printable, rounded, show } from "../../errors/wording.js";
import { parseObservable } from "../../expression/observable.js";
import type { Decay } from "../../physics/decay.js";
import { Workspace } from "../../sampling/stage.js";
import { emptyTally, mergeTally } from "../../statistics/tally.js";
import { unlessAborted } from "../abort.js";
import { gatherTools } from "../backend.js";
import { bindObservables, defaultObservables } from "../binning.js";
import { combine, inSampleOrder } from "../combine.js";
import { Run } from "../execute.js";
import type { Analysis, Job } from "../job.js";
import { NOTABLE_MISFIT } from "../misfit.js";
import { ANALYSIS_RULES, type AnalysisOptions, checkOptions } from "../options.js";
import { extremesOf, probesOf, RANGE_PILOT_EVENTS } from "../pilot.js";
import { EventView, planMatrixElement } from "../plan-analysis.js";
import { planReading } from "../plan-reading.js";
import { withStoredRanges } from "../rebinning.js";
import { defined, FUNCTION_MATRIX_ELEMENT } from "../recipe.js";
import { restoreTotals } from "../stored-totals.js";
import { buildSummary, type RunSummary, withExecution } from "../summary.js";
import { createReadHandler, type ReadOutput, type ReadTask } from "./decode.js";
import { platform } from "./platform.js";
import { hasMotion, readingOf } from "./reading.js";
import { openSource, type Source } from "./sources.js";

export interface AnalyzeOptions extends AnalysisOptions {
  /** The decay of a table that does not say what it holds. */
  readonly decay?: Decay | string;
}

/** Widens what is observed once the decay is known, as a report does. */
export type MoreToObserve = (decay: Decay, observe: readonly string[]) => Promise<readonly string[]>;

const RULES: typeof ANALYSIS_RULES = {
  ...ANALYSIS_RULES,
  decay: [
    (value) => typeof value === "string" || !!(value as Decay | null)?.parent,
    'a decay such as "H3L -> d p pi-"',
  ],
};

/** In a recipe: the parents move, in a way that only the events themselves tell. */
const PARENTS_IN_TABLE = "(columns)";
/** Reading a number takes about as long as this many passes, as bytes and as digits. */
const [BYTES_COST, DIGITS_COST] = [8, 400];
/** For guessing the number of pieces. */
const TYPICAL_PIECE_ROWS = 8192;

async function openSources(paths: string | readonly string[], options: AnalyzeOptions): Promise<Source[]> {
  const list = typeof paths === "string" ? [paths] : paths;
  if (!Array.isArray(list) || list.length === 0 || !list.every((path) => typeof path === "string"))
    throw new RauboldError("BAD_OPTION", `Give the path of a file, or a list of them; got ${show(paths)}.`);
  const sources: Source[] = [];
  for (const path of list) {
    await unlessAborted(platform.breathe(), options.signal);
    sources.push(await unlessAborted(openSource(path, options), options.signal));
  }
  return inSampleOrder(sources);
}

async function* tasksOf(sources: readonly Source[], names: readonly string[]): AsyncGenerator<ReadTask> {
  for (const { table, find, batchSize, record } of sources) {
    const { firstEvent } = record;
    const batching = batchSize === undefined ? undefined : { size: batchSize, offset: firstEvent };
    for await (const piece of table.pieces(names.map(find), batching)) yield { file: table.file, piece, firstEvent };
  }
}

/** Without a wish of the user's, what was observed when the events were made. */
async function observedOf(
  decay: Decay,
  stored: readonly string[],
  wished?: readonly string[],
  more?: MoreToObserve,
): Promise<readonly string[]> {
  const usual = defaultObservables(decay);
  // A second binning of one expression keeps its ranges, by which it is found again.
  const requests = stored.map(parseObservable);
  const earlier = requests.map(({ key, isHexagonal }, k) =>
    requests.findIndex((other) => other.key === key) < k ? stored[k] : key + (isHexagonal ? " hex" : ""),
  );
  const chosen = wished ?? (stored.length === 0 || `${earlier}` === `${usual}` ? undefined : earlier);
  return more ? more(decay, chosen ?? []) : (chosen ?? usual);
}

export async function analyzeWith(
  paths: string | readonly string[],
  options: AnalyzeOptions,
  more?: MoreToObserve,
): Promise<RunSummary> {
  checkOptions(options, RULES);
  const tools = await gatherTools(options, platform);
  const sources = await openSources(paths, options);
  const stored = combine(sources);
  const [{ decay, name }] = sources;
  const added = typeof options.matrixElement === "function" ? FUNCTION_MATRIX_ELEMENT : options.matrixElement;
  if (added !== undefined && stored.recipe.matrixElement !== undefined) {
    const problem = `${printable(name)} was made with the matrix element ${show(stored.recipe.matrixElement)}`;
    throw new RauboldError("BAD_MATRIX_ELEMENT", `${problem}, and takes no second one; reweight a flat sample.`);
  }
  const cuts = [stored.recipe.cut, options.cut].filter((text) => text !== undefined);
  const draft = {
    ...stored.recipe,
    matrixElement: added ?? stored.recipe.matrixElement,
    cut: cuts.length > 1 ? cuts.map((text) => `(${text})`).join(" && ") : cuts[0],
  };

  const notices = [...stored.notices];
  const texts = await observedOf(decay, draft.observe, options.observe, more);
  const reading = await readingOf(sources, { ...options, observe: texts }, notices);
  const space = new Workspace();
  const { steps, fit, rest, laboratory } = planReading(space, decay, reading);
  const matrixElement = added === undefined ? undefined : planMatrixElement(space, decay, added, rest);
  const factors = [fit.weight, matrixElement?.out].filter((column) => column !== undefined);
  const view = new EventView(space, decay, rest, laboratory, factors);
  const cut = options.cut === undefined ? undefined : view.compile(options.cut);
  const output: ReadOutput = { kind: "read", steps, fit };
  const jobOf = (analysis: Analysis): Job => ({
    image: space.image(),
    scratch: space.scratch,
    analysis,
    columns: view.columns,
  });

  const ranged = await withStoredRanges(texts, options.bins, { decay, recipe: draft, tools });
  const observables = await bindObservables(ranged, options.bins, view.scope, async (values) => {
    const probes = probesOf(values);
    const job = jobOf(view.plan(matrixElement, undefined, probes));
    const handle = await createReadHandler({ job, module: tools.module, output }, tools.matrixElement);
    const tally = emptyTally(probes, factors.length > 0);
    for await (const task of tasksOf(sources, reading.names)) {
      const count = Math.min(task.piece.count, RANGE_PILOT_EVENTS - tally.totals.generated);
      mergeTally(tally, (await handle({ ...task, piece: { ...task.piece, count } })).tally);
      if (tally.totals.generated === RANGE_PILOT_EVENTS) break;
    }
    return extremesOf(tally);
  });

  const job = jobOf(view.plan(matrixElement, cut, observables));
  const parents = reading.isMoving && !hasMotion(draft) ? PARENTS_IN_TABLE : draft.parents;
  const recipe = defined({ ...draft, parents, observe: observables.map(({ text }) => text) });
  const { qValue, volume } = decay;
  const heading = { ...stored, recipe, qValue, volume, observables, isWeighted: factors.length > 0, notices };
  const total = stored.totals.events;
  const readCost = reading.names.length * (sources.some(({ table }) => table.isText) ? DIGITS_COST : BYTES_COST);
  const cost = readCost + steps.length + job.analysis.steps.length + 2 * observables.length;
  const schedule = { tasks: tasksOf(sources, reading.names), count: Math.ceil(total / TYPICAL_PIECE_ROWS), output };
  const run = new Run<ReadTask, number>({ job, tools, heading, total, cost, controls: options }, schedule, platform);

  let worst = 0;
  for await (const result of run) worst = Math.max(worst, result.output as number);
  if (worst > NOTABLE_MISFIT) {
    const fits = `The events fit the decay's masses only to ${rounded(worst, 2)} of the parent's energy`;
    notices.push(`${fits}: they have few digits, or were made with other masses (--mass).`);
  }
  restoreTotals(run.tally.totals, stored, { isCut: cut !== undefined, isReweighted: added !== undefined }, notices);
  const remarks = sources
    .filter(({ table, batchSize }) => table.unfinishedLine !== undefined && batchSize === undefined)
    .map((source) => `${source.name} does not end with a line break, so its last number may be cut off.`);
  const execution = { ...run.execution, notices: [...run.execution.notices, ...remarks] };
  return withExecution(buildSummary(heading, run.tally), execution);
}

/** Moments, histograms and any width of the events in Arrow, Parquet or CSV files, read in bounded memory. */
export function analyze(paths: string | readonly string[], options: AnalyzeOptions = {}): Promise<RunSummary> {
  return analyzeWith(paths, options);
}
