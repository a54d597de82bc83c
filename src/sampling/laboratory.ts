// Plans what follows the rest frame: the parent's motion, the boosts and the decay vertices.
import { RauboldError } from "../errors/error.js";
import { log } from "../expression/functions.js";
import type { Operand } from "../expression/graph.js";
import { Scope } from "../expression/kinematics.js";
import { schedule } from "../expression/schedule.js";
import type { ColumnMap } from "../kernel/batch.js";
import type { Step } from "../kernel/steps.js";
import { momentumColumns, vertexColumns } from "../physics/columns.js";
import { type State, statesOf } from "../physics/state.js";
import { LIGHT_MM_PER_PS } from "../physics/units.js";
import { type Motion, planParent } from "./parents.js";
import { masslessSteps, vectorOf } from "./rest-frame.js";
import type { Stage, Workspace } from "./stage.js";

export interface LaboratoryPlan {
  readonly stages: readonly Stage[];
  /** Every column of an event but its weight. */
  readonly columns: ColumnMap;
}

/** Takes every particle out of the parent's rest frame (sense 1) or into it (sense −1). */
export function boostSteps(parent: State, rest: ColumnMap, laboratory: ColumnMap, sense: 1 | -1): Step[] {
  const [from, to] = sense === 1 ? [rest, laboratory] : [laboratory, rest];
  const boosts = statesOf(parent)
    .slice(1)
    .map(
      (state): Step => [
        "boost",
        vectorOf(to, state),
        vectorOf(from, state),
        vectorOf(laboratory, parent),
        parent.mass,
        sense,
      ],
    );
  return [...boosts, ...masslessSteps(parent, to)];
}

function lifetimeOf(state: State, isParent: boolean, notices: string[]): number {
  const remedy = `give one with --lifetime ${state.label}=PS`;
  if (state.lifetime === Infinity || (state.lifetime === null && isParent)) {
    throw new RauboldError("BAD_OPTION", `Vertices need a lifetime, and ${state.name} has none; ${remedy}.`);
  }
  if (state.lifetime === null)
    notices.push(`No lifetime is known for ${state.name}, so it decays where it is made; ${remedy}.`);
  return state.lifetime ?? 0;
}

function vertexSteps(
  space: Workspace,
  scope: Scope,
  state: State,
  origin: readonly Operand[],
  columns: ColumnMap,
  notices: string[],
): Step[] {
  if (state.daughters.length === 0) return [];
  const { graph, laboratory, rest } = scope;
  const places = space.named(vertexColumns(state));
  Object.assign(columns, places);
  const draw = space.columns();
  const properTime = graph.multiply(
    log(graph, graph.column(draw)),
    -lifetimeOf(state, state === scope.parent, notices),
  );
  const timePerMass = graph.divide(properTime, rest.mass([state]));
  const flightPerMomentum = graph.multiply(timePerMass, LIGHT_MM_PER_PS);
  const vertex = [1, 2, 3, 0].map((part, k) =>
    graph.add(
      origin[k],
      graph.multiply(part === 0 ? timePerMass : flightPerMomentum, laboratory.component([state], part)),
    ),
  );
  const here = Object.values(places).map((column) => graph.column(column));
  return [
    ...space.uniform(draw),
    ...schedule(space, [...vertex, properTime], Object.values(places)).steps,
    ...state.daughters.flatMap((daughter) => vertexSteps(space, scope, daughter, here, columns, notices)),
  ];
}

export function planLaboratory(
  space: Workspace,
  parent: State,
  rest: ColumnMap,
  motion: Motion | undefined,
  vertices: boolean,
  notices: string[],
): LaboratoryPlan {
  const stages: Stage[] = [];
  const moved = motion ? space.named(statesOf(parent).flatMap(momentumColumns)) : {};
  // The first spread sets the order, and the last the places.
  const columns = { ...moved, ...rest, ...moved };
  if (motion)
    stages.push(...planParent(space, motion, parent.mass, vectorOf(moved, parent)), boostSteps(parent, rest, moved, 1));
  if (vertices)
    stages.push(vertexSteps(space, new Scope(parent, rest, columns), parent, [0, 0, 0, 0], columns, notices));
  return { stages, columns };
}
