// The colour scale of a two-dimensional histogram, and its bar.
import * as Plot from "@observablehq/plot";
import { type RichText, superscript } from "../expression/notation.js";
import { axisOf } from "./axis.js";
import { type Box, INK, TICK_SIZE } from "./panel.js";
import { significant, svgText } from "./text.js";

export const BAR_WIDTH = 16;
/** The eye cannot tell more shades apart, and cells of one shade share a path. */
const SHADES = 128;
const MOST_DECADES = 8;

export interface ColourScale {
  /** Where a value lies along the bar, from 0 to 1. */
  position(value: number): number;
  colourAt(position: number): string;
  readonly ticks: readonly number[];
  readonly labels: readonly string[];
  readonly title: RichText;
}

export function shadesOf(scheme: Plot.ColorScheme): (position: number) => string {
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, SHADES] } });
  const shades: string[] = Array.from({ length: SHADES }, (_, k) => scale.apply(k + 0.5));
  return (position) => shades[Math.min(Math.max(Math.floor(position * SHADES), 0), SHADES - 1)];
}

export function linearScale(most: number, name: RichText): ColourScale {
  return { ...axisOf([0, most], name, "", 7), position: (value) => value / most, colourAt: shadesOf("viridis") };
}

/** Spans at least one decade, so that it has a tick. */
export function logScale(least: number, most: number, name: RichText): ColourScale {
  const high = Math.log10(most);
  const low = Math.max(Math.min(Math.log10(least), high - 1), high - MOST_DECADES);
  const first = Math.ceil(low - 1e-9);
  const powers = Array.from({ length: Math.floor(high + 1e-9) - first + 1 }, (_, k) => first + k);
  return {
    position: (value) => (Math.log10(value) - low) / (high - low),
    colourAt: shadesOf("viridis"),
    ticks: powers.map((power) => 10 ** power),
    labels: powers.map((power) =>
      power === 0 || power === 1 ? significant(10 ** power, 1) : `10${superscript(power)}`,
    ),
    title: name,
  };
}

export function colourBar(scale: ColourScale, left: number, { top, height }: Box): string {
  const heightAt = (position: number): number => +(top + height * (1 - position)).toFixed(1);
  // Each band runs to the top and is covered by the next, which leaves no seams.
  const bands = Array.from({ length: SHADES }, (_, k) => {
    const size = `width="${BAR_WIDTH}" height="${(heightAt(k / SHADES) - top).toFixed(1)}"`;
    return `<rect x="${left}" y="${top}" ${size} fill="${scale.colourAt((k + 0.5) / SHADES)}"/>`;
  });
  const places = scale.ticks.map((tick) => heightAt(scale.position(tick)));
  const right = left + BAR_WIDTH;
  const outline = `M${left} ${top}H${right}v${height}H${left}z${places.map((y) => `M${right} ${y}h4`).join("")}`;
  return [
    `<g shape-rendering="crispEdges">${bands.join("")}</g><path d="${outline}" fill="none" stroke="${INK}"/>`,
    ...places.map((y, k) => svgText([scale.labels[k]], right + 7, y + 5, TICK_SIZE)),
  ].join("");
}
