// What is drawn in and under the frame of a spectrum.
import * as Plot from "@observablehq/plot";
import type { Range } from "../physics/limits.js";
import type { Goodness } from "../statistics/goodness.js";
import type { Axis } from "./axis.js";
import { across, type Box, INK, panel } from "./panel.js";
import type { Point, Series } from "./series.js";
import type { Pen } from "./sheet.js";
import { svgText } from "./text.js";

const LARGEST_PULL = 4;
// The colours are Okabe and Ito's, which stay apart for colour-blind readers.
export const PENS = {
  histogram: { stroke: "#0072b2", strokeWidth: 1, fill: "#cfe3f1" },
  baseline: { stroke: "#8a8a8a", strokeWidth: 1, fill: "#e6e6e6" },
  exact: { stroke: INK, strokeWidth: 1.3 },
  estimate: { stroke: "#e69f00", strokeWidth: 2.6, strokeDasharray: "6 4" },
  peak: { stroke: "#d55e00", strokeWidth: 1.5, strokeDasharray: "2 3" },
  mean: { stroke: "#007a5a", strokeWidth: 1.5, strokeDasharray: "7 4" },
  end: { stroke: "#555", strokeWidth: 1.3, strokeDasharray: "8 3 2 3" },
  line: { stroke: "#a8327d", strokeWidth: 2.2 },
} satisfies Record<string, Pen>;

export function histogramMarks(
  { edges, heights, errors }: Series,
  scale: number,
  top: number,
  pen: Pen,
): Plot.Markish[] {
  const steps = heights.flatMap((height, k): Point[] => [k, k + 1].map((edge) => [edges[edge], scale * height]));
  // Bars that would be shorter than the line is thick are left out.
  const barred = heights.length > 150 ? [] : [...heights.keys()].filter((k) => scale * errors[k] > top / 200);
  return [
    Plot.line([[edges[0], 0], ...steps, [edges[heights.length], 0]], { ...pen, strokeLinejoin: "miter" }),
    Plot.ruleX(barred, {
      x: (k: number) => (edges[k] + edges[k + 1]) / 2,
      y1: (k: number) => scale * (heights[k] - errors[k]),
      y2: (k: number) => scale * (heights[k] + errors[k]),
      stroke: pen.stroke,
    }),
  ];
}

export function curveMark(points: readonly Point[], scale: number, pen: Pen): Plot.Markish {
  return Plot.line(
    points.map(([x, y]) => [x, scale * y]),
    { ...pen, strokeLinecap: "butt" },
  );
}

export function pullPanel(box: Box, x: Axis, { edges }: Series, { pulls }: Goodness): string {
  const reach = Math.max(LARGEST_PULL, ...pulls.map(({ pull }) => Math.min(1.1 * Math.abs(pull), 1e3)));
  const tick = Math.floor(0.75 * reach);
  const y = {
    domain: [-reach, reach] as Range,
    ticks: [-tick, 0, tick],
    labels: [`−${tick}`, "0", `${tick}`],
    title: [],
  };
  const outline = pulls.flatMap(({ first, end, pull }): Point[] => [first, end].map((edge) => [edges[edge], pull]));
  const closed = [[outline[0][0], 0], ...outline, [outline[outline.length - 1][0], 0]];
  return panel(box, x, y, [
    Plot.line(closed, { fill: "#6fa8cf", stroke: "none" }),
    Plot.ruleY([0], { stroke: "#555", strokeWidth: 0.7 }),
  ]);
}

/** A bracket from the end point to a line beyond it. */
export function gapMark(box: Box, x: Axis, end: number, value: number): string {
  const [from, to] = [across(box, x, end) + 2, across(box, x, value) - 2];
  const y = box.top + 0.3 * box.height;
  if (to - from < 26) return "";
  const arrow = `M${from + 5} ${y - 3}l-5 3 5 3m-5-3H${to}m-5-3l5 3-5 3`.replace(/(\.\d)\d+/g, "$1");
  return `<path d="${arrow}" fill="none" stroke="${INK}"/>${svgText(["gap"], (from + to) / 2, y - 8, 12, 'text-anchor="middle"')}`;
}
