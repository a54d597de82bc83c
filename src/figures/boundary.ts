// The exact lines on a plot of two quantities of a three-body decay. They hold for any dynamics and any cut.
import { italic, memberText, type RichText } from "../expression/notation.js";
import { dalitzBoundary } from "../physics/dalitz.js";
import type { Range } from "../physics/limits.js";
import { energyMapOf } from "../physics/quantity.js";
import type { Point } from "./series.js";
import type { Pen } from "./sheet.js";
import type { Subject, Variable } from "./subject.js";

const BOUNDARY: Pen = { stroke: "#d1261c", strokeWidth: 1.5 };
const AT_REST: Pen = { stroke: "#444", strokeWidth: 1.3, strokeDasharray: "7 4" };
const LINE_STEPS = 60;

export interface Outline {
  readonly points: readonly Point[];
  readonly pen: Pen;
  readonly text: RichText;
}

export function outlinesOf({ state, finals }: Subject, variables: readonly Variable[]): Outline[] {
  const [x, y] = variables.map(({ quantity }) => quantity && energyMapOf(state, quantity));
  if (finals.length !== 3 || !x || !y || x.index === y.index) return [];
  const mapped = (energies: readonly Point[]): Point[] =>
    energies.map(([a, b]) => [x.fromKinetic(a), y.fromKinetic(b)]);
  const outlines = [
    { points: mapped(dalitzBoundary(state, x.index, y.index)), pen: BOUNDARY, text: ["Exact boundary"] },
  ];
  if (!variables.every(({ quantity }) => quantity?.kind === "T" || quantity?.kind === "classical")) return outlines;

  const shares = Array.from({ length: LINE_STEPS + 1 }, (_, k) => k / LINE_STEPS);
  const points = mapped(shares.map((share) => [share * state.qValue, (1 - share) * state.qValue]));
  const text: RichText = [italic("T"), "(", ...memberText(finals[3 - x.index - y.index]), ") = 0"];
  return [...outlines, { points, pen: AT_REST, text }];
}

/** The parts of a line inside a window, by the method of Liang and Barsky. A NaN point parts them. */
export function clipped(points: readonly Point[], window: readonly [Range, Range]): Point[] {
  const result: Point[] = [];
  let isJoined = false;
  for (let k = 1; k < points.length; k++) {
    const [from, to] = [points[k - 1], points[k]];
    let [enter, leave] = [0, 1];
    window.forEach((ends, axis) => {
      const crossings = ends.map((end) => (end - from[axis]) / (to[axis] - from[axis]));
      [enter, leave] = [Math.max(enter, Math.min(...crossings)), Math.min(leave, Math.max(...crossings))];
    });
    const at = (share: number): Point => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    if (enter <= leave) result.push(...(isJoined ? [] : [[NaN, NaN] as const, at(enter)]), at(leave));
    isJoined = enter <= leave && leave === 1;
  }
  return result;
}
