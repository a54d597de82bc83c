// A canvas with a frame, ticks and titles. All lengths are in device pixels, so that lines are sharp on any screen.
import type { RichText } from "../expression/notation.js";
import { type Axis, axisOf } from "../figures/axis.js";
import type { Box } from "../figures/panel.js";
import type { Variable } from "../figures/subject.js";
import type { Range } from "../physics/limits.js";

/** In CSS pixels. */
const FONT_SIZE = 12;
const TICK_LENGTH = 5;
const GAP = 5;
const SUBSCRIPT = 0.75;

export type Title = Pick<Variable, "text" | "unit">;

export class Surface {
  readonly context: CanvasRenderingContext2D;
  /** Device pixels to a CSS pixel, and the width of a thin line. */
  readonly ratio = window.devicePixelRatio;
  readonly thin = Math.max(Math.round(this.ratio), 1);
  private readonly style: CSSStyleDeclaration;

  /** Clears the canvas, and gives it as many pixels as it covers. */
  constructor(canvas: HTMLCanvasElement) {
    canvas.width = Math.round(canvas.clientWidth * this.ratio);
    canvas.height = Math.round(canvas.clientHeight * this.ratio);
    this.style = getComputedStyle(canvas);
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.context.font = this.font();
  }

  /** A colour of the style sheet. */
  colour(name: string): string {
    return this.style.getPropertyValue(`--${name}`);
  }

  /** An axis with as many ticks as suit the canvas's height. */
  upright(range: Range, { text, unit }: Title): Axis {
    return axisOf(range, text, unit, this.context.canvas.height > 250 * this.ratio ? 9 : 5);
  }

  /** Draws the frame and both axes, and gives the room inside. `right` CSS pixels stay free beside it. */
  frame(across: Range, title: Title, up: Axis, right: number): Box {
    const { context, ratio, thin } = this;
    // Room for four digits at least, so that the frame stays still while the counts grow.
    const left = Math.round(this.widest([...up.labels, "0000"]) + (FONT_SIZE + 3 * GAP) * ratio);
    const [top, bottom] = [8, 2 * FONT_SIZE + 4 * GAP].map((length) => Math.round(length * ratio));
    const width = Math.max(context.canvas.width - left - Math.round(right * ratio), 1);
    const box = { left, top, width, height: Math.max(context.canvas.height - top - bottom, 1) };
    context.strokeStyle = this.colour("frame");
    context.lineWidth = thin;
    context.strokeRect(left - thin / 2, top - thin / 2, width + thin, box.height + thin);
    this.horizontalAxis(box, across, title);
    this.verticalAxis(box, up, "left");
    return box;
  }

  verticalAxis(
    { left, top, width, height }: Box,
    { domain, ticks, labels, title }: Axis,
    side: "left" | "right",
  ): void {
    const { context, ratio, thin } = this;
    const [edge, outward] = side === "left" ? [left, -1] : [left + width, 1];
    context.textAlign = side === "left" ? "right" : "left";
    context.textBaseline = "middle";
    context.fillStyle = this.colour("muted");
    ticks.forEach((tick, k) => {
      const y = Math.round(top + (1 - shareOf(tick, domain)) * height - thin / 2);
      context.fillRect(edge, y, outward * TICK_LENGTH * ratio, thin);
      context.fillText(labels[k], edge + outward * (TICK_LENGTH + 3) * ratio, y + thin);
    });
    const inset = (FONT_SIZE / 2 + 2) * ratio;
    this.write(title, side === "left" ? inset : context.canvas.width - inset, top + height / 2, height + 2 * top, -1);
  }

  private horizontalAxis({ left, top, width, height }: Box, range: Range, { text, unit }: Title): void {
    const { context, ratio, thin } = this;
    const choices = [9, 6, 4].map((mostTicks) => axisOf(range, text, unit, mostTicks));
    const crowding = ({ labels }: Axis): number => (labels.length * (this.widest(labels) + 2 * GAP * ratio)) / width;
    const axis = choices.find((choice) => crowding(choice) <= 1) ?? choices[choices.length - 1];
    const { ticks, labels, title } = axis;
    const ticksALabel = Math.ceil(crowding(axis));
    context.textAlign = "center";
    context.textBaseline = "top";
    context.fillStyle = this.colour("muted");
    ticks.forEach((tick, k) => {
      const x = Math.round(left + shareOf(tick, range) * width - thin / 2);
      const inside = Math.min(x, context.canvas.width - this.widest([labels[k]]) / 2);
      context.fillRect(x, top + height, thin, TICK_LENGTH * ratio);
      if (k % ticksALabel === 0) context.fillText(labels[k], inside, top + height + (TICK_LENGTH + 3) * ratio);
    });
    this.write(title, left + width / 2, top + height + (1.5 * FONT_SIZE + 3 * GAP) * ratio, width, 0);
  }

  /** Centres a title on a point, and narrows it if it is longer than `room`. */
  private write(title: RichText, x: number, y: number, room: number, quarterTurns: number): void {
    const { context } = this;
    context.save();
    const pieces = title.map((span) => {
      const { text, style } = typeof span === "string" ? { text: span, style: undefined } : span;
      const isLow = style === "sub" || style === "under";
      context.font = this.font(isLow ? SUBSCRIPT : 1, style === "italic" ? style : "");
      return { text, isLow, font: context.font, width: context.measureText(text).width };
    });
    const length = pieces.reduce((sum, { width }) => sum + width, 0);
    context.translate(x, y);
    context.rotate((quarterTurns * Math.PI) / 2);
    context.scale(Math.min(room / length, 1), 1);
    context.textAlign = "left";
    context.textBaseline = "middle";
    context.fillStyle = this.colour("ink");
    let start = -length / 2;
    for (const { text, isLow, font, width } of pieces) {
      context.font = font;
      context.fillText(text, start, isLow ? (FONT_SIZE / 4) * this.ratio : 0);
      start += width;
    }
    context.restore();
  }

  private font(scale = 1, slant = ""): string {
    return `${slant} ${scale * FONT_SIZE * this.ratio}px ${this.style.fontFamily}`;
  }

  private widest(labels: readonly string[]): number {
    return Math.max(0, ...labels.map((label) => this.context.measureText(label).width));
  }
}

export function shareOf(value: number, [low, high]: Range): number {
  return (value - low) / (high - low);
}
