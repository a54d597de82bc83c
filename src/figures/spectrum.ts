// The figure of one observable: a histogram, with whatever is exactly known about it.
import * as Plot from "@observablehq/plot";
import type { Range } from "../physics/limits.js";
import { estimateDensity } from "../statistics/density.js";
import { type Axis, axisOf, horizontalAxis, padded } from "./axis.js";
import { curveEntries, type Line, lineMarkers, type Marker, momentsEntry, momentumMarkers } from "./legend.js";
import { curveMark, gapMark, histogramMarks, PENS, pullPanel } from "./marks.js";
import { significant } from "./numbers.js";
import { panel } from "./panel.js";
import { seriesOf } from "./series.js";
import { type Drawing, emptyNotice, MARGIN, roomBeside, Sheet, WIDTH } from "./sheet.js";
import type { Subject, Variable } from "./subject.js";

const HEIGHT = 340;
const LEAST_WIDTH = 490;
const PULL_HEIGHT = 64;
const PULL_GAP = 8;
/** For the labels of the pulls. */
const LEAST_ROOM = 68;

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
  const markers = [...(variable.isMomentum ? momentumMarkers(series, estimate) : []), ...lineMarkers(lines, end)];
  const hasExact = shown.some((item) => item.exact);
  const entries = curveEntries(subject, { baseline, hasEstimate: !!estimate, hasExact, goodness });
  const sheet = new Sheet(subject);
  if (entries.length > 1) sheet.legend(entries);
  if (observable.mean !== null) sheet.legend([...(variable.isMomentum ? [] : [momentsEntry(series)]), ...markers]);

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
