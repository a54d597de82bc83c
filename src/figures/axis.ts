// Ticks, their labels and the title of one axis.
import { type RichText, superscript } from "../expression/notation.js";
import type { Range } from "../physics/limits.js";
import { fixed } from "./numbers.js";
import { widthOf } from "./text.js";

export const TICK_SIZE = 14;
const MOST_DIGITS = 6;
/** How far a label may reach past the right of its frame. */
const OVERHANG = 14;

export interface Axis {
  readonly domain: Range;
  readonly ticks: readonly number[];
  readonly labels: readonly string[];
  readonly title: RichText;
}

function stepOf(span: number, mostTicks: number, unit: string): number {
  if (unit === "deg" && span > 100 && span < 400) return span < 200 ? 30 : 60;
  const decade = 10 ** Math.floor(Math.log10(span / mostTicks));
  return decade * ([1, 2, 5].find((factor) => span / (factor * decade) <= mostTicks) ?? 10);
}

/** Long labels shed a power of ten, and those of a narrow range an offset too. The title says so. */
export function axisOf(domain: Range, name: RichText, unit: string, mostTicks = 8): Axis {
  const [low, high] = domain;
  const step = stepOf(high - low, mostTicks, unit);
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.min(Math.floor(high / step + 1e-9) - first + 1, 2 * mostTicks);
  const ticks = Array.from({ length: count }, (_, k) => (first + k) * step);

  const decadeOf = (value: number): number => Math.floor(Math.log10(value) + 1e-9);
  const largestOf = (values: readonly number[]): number => Math.max(...values.map(Math.abs), step);
  const offset = decadeOf(largestOf(ticks)) - decadeOf(step) >= MOST_DIGITS ? Number(ticks[0].toPrecision(15)) : 0;
  const values = offset ? ticks.map((_, k) => k * step) : ticks;
  const decade = decadeOf(largestOf(values));
  const power = decade >= 5 || decade < -3 ? decade : 0;
  const labels = values.map((value) => fixed(value / 10 ** power, Math.max(power - decadeOf(step), 0)));

  const scale = [power ? `${unit ? "" : "× "}10${superscript(power)}` : "", unit].filter(Boolean).join(" ");
  const shift = offset ? [` ${offset > 0 ? "−" : "+"} ${Math.abs(offset)}`] : [];
  return { domain, ticks, labels, title: [...name, ...shift, ...(scale ? [` [${scale}]`] : [])] };
}

/** For a frame at least `width` wide: as many ticks as have room, and none whose label would leave the sheet. */
export function horizontalAxis(domain: Range, name: RichText, unit: string, width: number): Axis {
  const scale = width / (domain[1] - domain[0]);
  const widestOf = ({ labels }: Axis): number => Math.max(...labels.map((label) => widthOf([label], TICK_SIZE)));
  const choices = [8, 6, 4].map((mostTicks) => axisOf(domain, name, unit, mostTicks));
  const axis =
    choices.find((choice) => scale * (choice.ticks[1] - choice.ticks[0]) > widestOf(choice) + 14) ?? choices[2];
  const count = axis.ticks.filter((tick) => scale * (domain[1] - tick) + OVERHANG > widestOf(axis) / 2).length;
  return { ...axis, ticks: axis.ticks.slice(0, count), labels: axis.labels.slice(0, count) };
}

export function padded([low, high]: Range, share: number): Range {
  return [low - share * (high - low), high + share * (high - low)];
}
