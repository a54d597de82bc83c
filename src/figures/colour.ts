// The colour scale of a two-dimensional histogram, and its bar.
import * as Plot from "@observablehq/plot";
import { type RichText, superscript } from "../expression/notation.js";
import { axisOf, TICK_SIZE } from "./axis.js";
import { type Box, INK } from "./panel.js";
import { svgText } from "./text.js";

export const BAR_WIDTH = 16;
/** The eye cannot tell more shades apart, and cells of one shade share a path. */
const SHADES = 128;
const MOST_DECADES = 8;
const GRAZING_SHARE = 0.015;

export interface ColourScale {
  /** Where a value lies along the bar, from 0 to 1. */
  position(value: number): number;
  colourAt(position: number): string;
  readonly ticks: readonly number[];
  readonly labels: readonly string[];
  readonly title: RichText;
  /** Whether some values lie below the bar and take its lowest colour. */
  readonly isOpen?: boolean;
}

export function shadesOf(scheme: "viridis" | "burd"): (position: number) => string {
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, SHADES] } });
  const shades: string[] = Array.from({ length: SHADES }, (_, k) => scale.apply(k + 0.5));
  return (position) => shades[Math.min(Math.max(Math.floor(position * SHADES), 0), SHADES - 1)];
}

export function linearScale(most: number, name: RichText): ColourScale {
  return { ...axisOf([0, most], name, "", 7), position: (value) => value / most, colourAt: shadesOf("viridis") };
}

/** For values in rising order. It spans at least one decade, so that it has a labelled tick. */
export function logScale(values: Float64Array, name: RichText): ColourScale {
  // The few cells that only graze the edge of a distribution would use up half of the colours.
  const [least, usual, high] = [0, GRAZING_SHARE, 1].map((share) =>
    Math.log10(values[Math.floor(share * (values.length - 1))]),
  );
  const low = Math.max(Math.min(usual, high - 1), high - MOST_DECADES);
  const position = (value: number): number => (Math.log10(value) - low) / (high - low);
  const ticks = Array.from({ length: 9 * (MOST_DECADES + 2) }, (_, k) => {
    const [factor, power] = [(k % 9) + 1, Math.floor(low) + Math.floor(k / 9)];
    const value = factor * 10 ** power;
    const label = power >= 0 && power <= 2 ? `${value}` : `${factor > 1 ? `${factor}×` : ""}10${superscript(power)}`;
    return { value, label: factor === 1 || (factor === 3 && high - low < 2) ? label : "" };
  }).filter(({ value }) => Math.abs(position(value) - 0.5) < 0.5 + 1e-9);
  return {
    position,
    colourAt: shadesOf("viridis"),
    ticks: ticks.map(({ value }) => value),
    labels: ticks.map(({ label }) => label),
    title: name,
    isOpen: least < low,
  };
}

export function colourBar(scale: ColourScale, left: number, { top, height }: Box): string {
  const heightAt = (position: number): number => +(top + height * (1 - position)).toFixed(1);
  // Each band reaches under the next, which leaves no seams.
  const bands = Array.from({ length: SHADES }, (_, k) => {
    const outline = `M${left} ${heightAt(k / SHADES)}h${BAR_WIDTH}V${heightAt(Math.min((k + 2) / SHADES, 1))}H${left}z`;
    return `<path d="${outline}" fill="${scale.colourAt((k + 0.5) / SHADES)}"/>`;
  });
  const right = left + BAR_WIDTH;
  const ticks = scale.ticks.map((tick, k) => ({ y: heightAt(scale.position(tick)), label: scale.labels[k] }));
  const outline = `M${left} ${top}H${right}v${height}H${left}z${ticks.map(({ y, label }) => `M${right} ${y}h${label ? 5 : 2.5}`).join("")}`;
  const tip = `<path d="M${left} ${top + height}l${BAR_WIDTH / 2} 11L${right} ${top + height}z" fill="${scale.colourAt(0)}" stroke="${INK}"/>`;
  return [
    `<g shape-rendering="crispEdges">${bands.join("")}</g><path d="${outline}" fill="none" stroke="${INK}"/>`,
    scale.isOpen ? tip : "",
    ...ticks.flatMap(({ y, label }) => (label ? [svgText([label], right + 7, y + 5, TICK_SIZE)] : [])),
  ].join("");
}
