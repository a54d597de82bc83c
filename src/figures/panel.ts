// A frame with axes and marks, drawn by Observable Plot on a document of its own, so that it needs no browser.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { type Axis, TICK_SIZE } from "./axis.js";

export const INK = "#1a1a1a";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function across({ left, width }: Box, { domain: [low, high] }: Axis, value: number): number {
  return left + width * ((value - low) / (high - low));
}

export function upward({ top, height }: Box, { domain: [low, high] }: Axis, value: number): number {
  return top + height * ((high - value) / (high - low));
}

/** The elements of a plot, for placing in a larger picture. */
function elementsOf(options: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const parts = [...Plot.plot({ ...options, document }).children].filter(({ localName }) => localName !== "style");
  const markup = parts.map(({ outerHTML }) => outerHTML).join("");
  return `<g font-size="${TICK_SIZE}" text-anchor="middle">${markup.replace(/(\d\.\d\d)\d+(?=[ ,"LMZ)])/g, "$1")}</g>`;
}

/** Ticks point inward from all four sides. An axis without labels gets ticks alone. @internal */
export function panel(box: Box, x: Axis, y: Axis, marks: readonly Plot.Markish[]): string {
  const labelled = ({ ticks, labels }: Axis): Plot.AxisOptions => ({
    tickFormat: (value: number) => labels[ticks.indexOf(value)],
  });
  const bare = { tickSize: -5, label: null, text: null };
  return elementsOf({
    width: box.left + box.width,
    height: box.top + box.height,
    marginLeft: box.left,
    marginTop: box.top,
    marginRight: 0,
    marginBottom: 0,
    x: { type: "linear", domain: x.domain, clamp: true },
    y: { type: "linear", domain: y.domain, clamp: true },
    marks: [
      ...marks,
      Plot.axisX(x.ticks, x.labels.length > 0 ? { tickSize: -5, tickPadding: 12, label: null, ...labelled(x) } : bare),
      Plot.axisY(y.ticks, { tickSize: -5, tickPadding: 11, label: null, ...labelled(y) }),
      Plot.axisX(x.ticks, { ...bare, anchor: "top" }),
      Plot.axisY(y.ticks, { ...bare, anchor: "right" }),
      Plot.frame(),
    ],
  });
}
