// From a recipe to the job that makes its events.
import { copyStep } from "../expression/schedule.js";
import { STRIDE } from "../kernel/heap.js";
import { keyOf } from "../kernel/seed.js";
import { WEIGHT } from "../physics/columns.js";
import type { Decay } from "../physics/decay.js";
import type { Range } from "../physics/limits.js";
import { spectatorModel } from "../physics/spectator.js";
import { planLaboratory } from "../sampling/laboratory.js";
import type { Motion } from "../sampling/parents.js";
import { planRestFrame, planSpectator, vectorOf } from "../sampling/rest-frame.js";
import { Workspace } from "../sampling/stage.js";
import type { Tally } from "../statistics/tally.js";
import type { Tools } from "./backend.js";
import { type BoundObservable, bindObservables } from "./binning.js";
import { createKernel, Engine } from "./engine.js";
import type { Analysis, Generation, Job } from "./job.js";
import { pilotRows } from "./parent-table.js";
import { BOUND_PILOT_EVENTS, boundFrom, extremesOf, probesOf, RANGE_PILOT_EVENTS } from "./pilot.js";
import { EventView, planMatrixElement, SPECTATOR } from "./plan-analysis.js";
import type { ParentTable } from "./platform.js";
import { defined, type Recipe } from "./recipe.js";

export interface GenerationRequest {
  readonly decay: Decay;
  readonly draft: Recipe;
  readonly observe: readonly string[];
  readonly bins?: number;
  readonly tools: Tools;
  readonly parents?: ParentTable;
}

export interface GenerationPlan {
  readonly job: Job;
  readonly recipe: Recipe;
  readonly observables: readonly BoundObservable[];
  /** About how many passes over a column an event takes. */
  readonly cost: number;
  readonly notices: readonly string[];
}

function motionOf({ momentum, parents, pt, rapidity, temperature }: Recipe): Motion | undefined {
  if (momentum) return { kind: "fixed", momentum };
  if (parents !== undefined) return { kind: "table" };
  if (!pt && !rapidity && !temperature) return undefined;
  return {
    kind: "spectrum",
    pt: (pt ?? [0, temperature ? Infinity : 0]) as Range,
    rapidity: (rapidity ?? [0, 0]) as Range,
    temperature,
  };
}

function countSteps(stages: Generation["restFrame"]): number {
  return stages.reduce((sum, stage) => sum + ("draw" in stage ? 2 * stage.draw.length + 4 : stage.length), 0);
}

export async function planGeneration({
  decay,
  draft,
  observe,
  bins,
  tools,
  parents,
}: GenerationRequest): Promise<GenerationPlan> {
  const space = new Workspace();
  const notices: string[] = [];
  const drawsSpectator = draft.unweight && draft.matrixElement === SPECTATOR;
  const judgesWeights = draft.unweight && !drawsSpectator;
  if (drawsSpectator && draft.maxWeight)
    notices.push("The spectator model is drawn directly, so the bound given is not used.");

  const drawn = drawsSpectator
    ? planSpectator(space, decay, spectatorModel(decay))
    : planRestFrame(space, decay, draft.weighted);
  if (draft.weighted && drawn.stages.some((stage) => "draw" in stage)) {
    notices.push(
      "The masses of resonances go through accept/reject even when weighted, and add a factor of 1 to the weight.",
    );
  }
  const matrixElement =
    draft.matrixElement === undefined || drawsSpectator
      ? undefined
      : planMatrixElement(space, decay, draft.matrixElement, drawn.columns);
  const rest = judgesWeights ? space.named(Object.keys(drawn.columns)) : drawn.columns;
  const keep = Object.keys(rest).map((name) => [drawn.columns[name], rest[name]] as const);
  const motion = motionOf(draft);
  const laboratory = planLaboratory(space, decay.parent, rest, motion, draft.vertices, notices);
  const factors = [drawn.weight, judgesWeights ? undefined : matrixElement?.out].filter(
    (column) => column !== undefined,
  );
  const view = new EventView(space, decay, rest, laboratory.columns, factors);
  const cut = draft.cut === undefined ? undefined : view.compile(draft.cut);

  const generation: Generation = {
    key: keyOf(BigInt(draft.seed as string)),
    restFrame: drawn.stages,
    meanPerAcceptance: drawn.meanPerAcceptance,
    laboratory: laboratory.stages,
    parentMomentum: motion && vectorOf(laboratory.columns, decay.parent) + STRIDE,
    live: [...new Set([...Object.values(rest), ...Object.values(view.columns), ...factors])],
  };
  const jobOf = (changes: Partial<Generation>, analysis: Analysis): Job => ({
    image: space.image(),
    scratch: space.scratch,
    generation: { ...generation, ...changes },
    analysis,
    columns: view.columns,
  });
  async function runPilot(count: number, changes: Partial<Generation>, analysis: Analysis): Promise<Tally> {
    const job = jobOf({ ...changes, key: [0, 0], isPilot: true }, analysis);
    const rows = parents && job.generation?.laboratory.length ? await pilotRows(parents, count) : undefined;
    return new Engine(createKernel(job, tools.module), job, tools.matrixElement).run({
      first: 0,
      count,
      parents: rows,
    });
  }

  // Ranges come from flat events even under unweighting: they are quick to make, and cover all that can occur.
  const keepAll = judgesWeights ? keep.map(([from, to]) => copyStep(space, to, from)) : [];
  const observables = await bindObservables(observe, bins, view.scope, async (values) => {
    const analysis = view.plan(judgesWeights ? undefined : matrixElement, undefined, probesOf(values));
    return extremesOf(await runPilot(RANGE_PILOT_EVENTS, { restFrame: [...drawn.stages, keepAll] }, analysis));
  });

  let unweighting: ReturnType<typeof boundFrom> | undefined;
  if (judgesWeights && matrixElement) {
    const flat = new EventView(space, decay, drawn.columns, drawn.columns, [matrixElement.out]);
    const analysis = flat.plan(matrixElement, undefined, probesOf([flat.compile(WEIGHT)]));
    unweighting = boundFrom(await runPilot(BOUND_PILOT_EVENTS, { laboratory: [] }, analysis), draft.maxWeight);
  }

  const analysis = view.plan(matrixElement, cut, observables);
  const drawCost = countSteps(drawn.stages) + (matrixElement ? (matrixElement.steps?.length ?? 20) : 0);
  return {
    job: jobOf({ unweight: unweighting && { bound: unweighting.bound, keep } }, analysis),
    recipe: defined({ ...draft, maxWeight: unweighting?.bound, observe: observables.map(({ text }) => text) }),
    observables,
    cost:
      drawCost / (unweighting?.efficiency ?? 1) +
      countSteps(laboratory.stages) +
      analysis.steps.length +
      2 * observables.length,
    notices,
  };
}
