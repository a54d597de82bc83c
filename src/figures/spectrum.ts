// The figure of one observable: a histogram, with whatever is exactly known about it.
import * as Plot from "@observablehq/plot";
import type { RichText } from "../expression/notation.js";
import type { Range } from "../physics/limits.js";
import { type DensityEstimate, estimateDensity } from "../statistics/density.js";
import type { Goodness } from "../statistics/goodness.js";
import { type Axis, axisOf, horizontalAxis, padded } from "./axis.js";
import { fixed, significant } from "./numbers.js";
import { across, type Box, INK, panel } from "./panel.js";
import { type Point, type Series, seriesOf } from "./series.js";
import { type Drawing, emptyNotice, type LegendEntry, MARGIN, type Pen, roomBeside, Sheet, WIDTH } from "./sheet.js";
import type { Subject, Variable } from "./subject.js";
import { svgText } from "./text.js";

/** A value to mark on a spectrum, such as the line of a two-body decay. */
export interface Line {
  readonly value: number;
  readonly label: string;
}

const HEIGHT = 340;
const LEAST_WIDTH = 490;
const PULL_HEIGHT = 64;
const PULL_GAP = 8;
/** For the labels of the pulls. */
const LEAST_ROOM = 68;
const LARGEST_PULL = 4;
// The colours are Okabe and Ito's, which stay apart for colour-blind readers.
const PENS = {
  histogram: { stroke: "#0072b2", strokeWidth: 1, fill: "#cfe3f1" },
  baseline: { stroke: "#8a8a8a", strokeWidth: 1, fill: "#e6e6e6" },
  exact: { stroke: INK, strokeWidth: 1.3 },
  estimate: { stroke: "#e69f00", strokeWidth: 2.6, strokeDasharray: "6 4" },
  peak: { stroke: "#d55e00", strokeWidth: 1.5, strokeDasharray: "2 3" },
  mean: { stroke: "#007a5a", strokeWidth: 1.5, strokeDasharray: "7 4" },
  end: { stroke: "#555", strokeWidth: 1.3, strokeDasharray: "8 3 2 3" },
  line: { stroke: "#a8327d", strokeWidth: 2.2 },
} satisfies Record<string, Pen>;

function histogramMarks({ edges, heights, errors }: Series, scale: number, top: number, pen: Pen): Plot.Markish[] {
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

function curveMark(points: readonly Point[], scale: number, pen: Pen): Plot.Markish {
  return Plot.line(
    points.map(([x, y]) => [x, scale * y]),
    { ...pen, strokeLinecap: "butt" },
  );
}

function pullPanel(box: Box, x: Axis, { edges }: Series, { pulls }: Goodness): string {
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

interface Marker {
  readonly value: number;
  readonly pen: Pen;
  readonly text: RichText;
}

function momentumMarkers({ observable, exact }: Series, estimate: DensityEstimate | undefined): Marker[] {
  const { low, high } = observable.histogram;
  // A slope that the range cuts off is no peak.
  const isCutOff =
    estimate &&
    [low, high].some(
      (end) =>
        Math.abs(estimate.peak - end) < estimate.bandwidth &&
        end > (observable.min ?? 0) &&
        end < (observable.max ?? 0),
    );
  const found: [string, number | null | undefined, number, Pen][] = [
    ["Mean", observable.mean, 5, PENS.mean],
    ["Peak", isCutOff ? null : estimate?.peak, 4, PENS.peak],
    [exact ? "End point" : "Largest", observable.std ? (exact?.range[1] ?? observable.max) : null, 5, PENS.end],
  ];
  return found.flatMap(([name, value, digits, pen]) =>
    typeof value === "number" ? [{ value, pen, text: [`${name} ${significant(value, digits)}`] }] : [],
  );
}

/** A bracket from the end point to a line beyond it. */
function gapMark(box: Box, x: Axis, end: number, value: number): string {
  const [from, to] = [across(box, x, end) + 2, across(box, x, value) - 2];
  const y = box.top + 0.3 * box.height;
  if (to - from < 26) return "";
  const arrow = `M${from + 5} ${y - 3}l-5 3 5 3m-5-3H${to}m-5-3l5 3-5 3`.replace(/(\.\d)\d+/g, "$1");
  return `<path d="${arrow}" fill="none" stroke="${INK}"/>${svgText(["gap"], (from + to) / 2, y - 8, 12, 'text-anchor="middle"')}`;
}

function verticalAxis(subject: Subject, { unit }: Variable, top: number, binWidth?: number): Axis {
  if (binWidth === undefined) {
    const inverse = unit && (/^\w+$/.test(unit) ? `${unit}⁻¹` : `(${unit})⁻¹`);
    return axisOf([0, top], ["Probability density"], inverse, 7);
  }
  const bin = [significant(binWidth, 3).replace(/\.0+$/, ""), unit].filter(Boolean).join(" ");
  return axisOf([0, top], [`${subject.isWeighted ? "Weight" : "Events"} per ${bin}`], "", 7);
}

/** A momentum, or any spectrum beside a baseline, is normalised; the rest show counts. */
export function drawSpectrum(subject: Subject, key: string, lines: readonly Line[] = [], baseline?: Subject): Drawing {
  const [variable] = subject.variablesOf(key);
  const series = seriesOf(subject, key, variable);
  const other = baseline && seriesOf(baseline, key, baseline.variablesOf(key)[0]);
  const { observable, edges, exact, goodness, joined } = series;
  const { histogram, sumOfWeights, notFinite } = observable;
  const estimate = variable.isMomentum && !other ? estimateDensity(observable) : undefined;
  const isNormalised = (variable.isMomentum && !!observable.std) || !!other;
  const binWidth = edges[1] - edges[0];
  const scale = isNormalised ? 1 : sumOfWeights * binWidth;

  const shown = other ? [other, series] : [series];
  const highest = scale * Math.max(...shown.flatMap(({ heights, errors }) => heights.map((y, k) => y + errors[k])));
  const curves = [...shown.flatMap(({ curve }) => curve), ...(estimate?.points ?? [])].map(([, y]) => scale * y || 0);
  const top = 1.08 * Math.max(highest, ...curves) || 1;
  const ends = [
    ...shown.flatMap((item) => [item.edges[0], item.edges.at(-1) as number]),
    ...lines.map(({ value }) => value),
  ];
  const range: Range = [Math.min(...ends), Math.max(...ends)];
  const x = horizontalAxis(padded(range, 0.025), variable.text, variable.unit, LEAST_WIDTH);
  const y = verticalAxis(subject, variable, top, isNormalised ? undefined : binWidth);

  const end = exact?.range[1] ?? Infinity;
  const markers: Marker[] = [
    ...(variable.isMomentum ? momentumMarkers(series, estimate) : []),
    ...lines.map(({ value, label }) => {
      const gap = value > end ? `, gap ${significant(value - end, 3)}` : "";
      return { value, pen: PENS.line, text: [`${label} ${significant(value, 5)}${gap}`] };
    }),
  ];
  const nameOf = ({ model }: Subject): RichText => [model.replace(/^./, (letter) => letter.toUpperCase()) || "Events"];
  const legend: (LegendEntry | undefined)[] = [
    { pen: PENS.histogram, text: baseline ? nameOf(subject) : ["Events"] },
    baseline && { pen: PENS.baseline, text: nameOf(baseline) },
    estimate && { pen: PENS.estimate, text: ["Density estimate"] },
    shown.some((item) => item.exact) ? { pen: PENS.exact, text: ["Exact"] } : undefined,
    goodness && { text: [`χ²/ndf = ${fixed(goodness.chiSquare, 1)}/${goodness.freedom}`] },
  ];
  const sheet = new Sheet(subject);
  const entries = legend.filter((entry) => entry !== undefined);
  const digits = Math.min(
    4 + Math.max(Math.floor(Math.log10(Math.abs((observable.mean ?? 0) / (observable.std || Infinity)))), 0),
    12,
  );
  const moments = [`Mean ${significant(observable.mean, digits)}`, `σ ${significant(observable.std, 4)}`];
  if (entries.length > 1) sheet.legend(entries);
  if (observable.mean !== null)
    sheet.legend([...(variable.isMomentum ? [] : [{ text: [moments.join(", ")] }]), ...markers]);

  const height = sheet.fitted(goodness ? HEIGHT : HEIGHT + PULL_GAP + PULL_HEIGHT);
  const left = MARGIN + Math.max(roomBeside(y, height), LEAST_ROOM);
  const box = sheet.box(left, WIDTH - left - 2 * MARGIN, height);
  const isInside = ({ value }: Marker): boolean => value >= x.domain[0] && value <= x.domain[1];
  sheet.add(
    panel(box, goodness ? { ...x, labels: [] } : x, y, [
      other && histogramMarks(other, scale, top, PENS.baseline),
      histogramMarks(series, scale, top, other ? { ...PENS.histogram, fill: "rgba(0,114,178,0.19)" } : PENS.histogram),
      estimate &&
        curveMark(
          estimate.points.filter((_, k, all) => k % 3 === 0 || k === all.length - 1),
          scale,
          PENS.estimate,
        ),
      shown.map(({ curve }) => curveMark(curve, scale, PENS.exact)),
      markers.filter(isInside).map(({ value, pen }) => Plot.ruleX([value], pen)),
    ]),
    ...lines
      .filter(({ value }) => value > end && end >= range[0])
      .slice(0, 1)
      .map(({ value }) => gapMark(box, x, end, value)),
    highest > 0 ? "" : emptyNotice(box),
  );
  sheet.titleBeside(y.title, MARGIN, box);
  if (goodness) {
    const strip = sheet.box(left, box.width, PULL_HEIGHT, PULL_GAP);
    sheet.add(pullPanel(strip, x, series, goodness));
    sheet.titleBeside(["Pull"], MARGIN, strip);
  }
  sheet.titleBelow(x.title, box);
  const outside = [
    [histogram.underflow, "below"],
    [histogram.overflow, "above"],
  ] as const;
  return sheet.finish(variable.text, [
    ...subject.omissions(outside, sumOfWeights, notFinite),
    ...(joined > 1 ? [[`Every ${joined} bins of the summary are drawn as one.`]] : []),
  ]);
}
