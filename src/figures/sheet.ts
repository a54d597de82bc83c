// The layout that all figures share: heading, legend, frames and notes, top to bottom, so that none can overlap.
import { plainText, type RichText } from "../expression/notation.js";
import { type Axis, TICK_SIZE } from "./axis.js";
import { type Box, INK } from "./panel.js";
import type { Subject } from "./subject.js";
import { escaped, FONT, svgText, widthOf, wrapped } from "./text.js";

export const WIDTH = 640;
export const MARGIN = 14;
const HEADING_SIZE = 17;
const TITLE_SIZE = 16;
const LEGEND_SIZE = 13;
const NOTE_SIZE = 12;
const LEADING = 1.3;
const ROW = 20;
/** The height of a heading with two rows of legend. */
const USUAL_HEAD = 76;
const SWATCH = 22;
const MOST_LINES = 3;
const GREY = 'fill="#555"';

/** The look of a line, or with `fill` of an area. The names are Plot's. */
export interface Pen {
  readonly stroke: string;
  readonly strokeWidth: number;
  readonly strokeDasharray?: string;
  readonly fill?: string;
}

export interface LegendEntry {
  readonly pen?: Pen;
  readonly text: RichText;
}

export interface Drawing {
  readonly title: RichText;
  readonly width: number;
  readonly height: number;
  readonly body: string;
}

export function svgOf({ title, width, height, body }: Drawing): string {
  const size = `width="${width}" height="${height}"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} viewBox="0 0 ${width} ${height}" font-family="${FONT}" color="${INK}" fill="${INK}">` +
    `<title>${escaped(plainText(title))}</title><rect ${size} fill="#fff"/>${body}</svg>\n`
  );
}

export function sideBySide(title: RichText, drawings: readonly Drawing[]): Drawing {
  const body = drawings.map((drawing, k) => `<g transform="translate(${k * WIDTH})">${drawing.body}</g>`).join("");
  return { title, width: drawings.length * WIDTH, height: Math.max(...drawings.map(({ height }) => height)), body };
}

function swatch({ stroke, strokeWidth, strokeDasharray = "none", fill }: Pen, x: number, y: number): string {
  const shape = fill ? `M${x} ${y - 10}h${SWATCH}v11h${-SWATCH}z` : `M${x} ${y - 4.5}h${SWATCH}`;
  return `<path d="${shape}" fill="${fill ?? "none"}" stroke="${stroke}" stroke-width="${strokeWidth}" stroke-dasharray="${strokeDasharray}"/>`;
}

function titleLines(title: RichText, length: number): RichText[] {
  return wrapped(title, TITLE_SIZE, length, MOST_LINES);
}

/** The room that an upright title and its tick labels take beside a frame of this height. */
export function roomBeside({ title, labels }: Pick<Axis, "title" | "labels">, height: number): number {
  const labelWidth = Math.max(0, ...labels.map((label) => widthOf([label], TICK_SIZE)));
  return Math.ceil(titleLines(title, height).length * LEADING * TITLE_SIZE + labelWidth + 14);
}

export class Sheet {
  /** How far down the sheet is filled. */
  private bottom = 8;
  private readonly parts: string[] = [];
  private readonly subject: Subject;

  constructor(subject: Subject, sample: string = subject.sample) {
    this.subject = subject;
    const { heading } = subject;
    const isOneLine = widthOf(heading, HEADING_SIZE) + widthOf([sample], LEGEND_SIZE) < WIDTH - 4 * MARGIN;
    this.paragraph(heading, HEADING_SIZE);
    if (isOneLine) this.add(svgText([sample], WIDTH - MARGIN, this.bottom, LEGEND_SIZE, `text-anchor="end" ${GREY}`));
    else this.paragraph([sample], LEGEND_SIZE, GREY);
    this.bottom += 6;
  }

  add(...markup: string[]): void {
    this.parts.push(...markup);
  }

  private paragraph(text: RichText, size: number, attributes?: string): void {
    for (const line of wrapped(text, size, WIDTH - 2 * MARGIN, MOST_LINES)) {
      this.bottom += Math.round(LEADING * size);
      this.add(svgText(line, MARGIN, this.bottom, size, attributes));
    }
  }

  /** Starts a row, and more as needed. */
  legend(entries: readonly LegendEntry[]): void {
    let x = WIDTH;
    for (const { pen, text: whole } of entries) {
      const indent = pen ? SWATCH + 6 : 0;
      const [text] = wrapped(whole, LEGEND_SIZE, WIDTH - 2 * MARGIN - indent, 1);
      const width = Math.ceil(indent + widthOf(text, LEGEND_SIZE));
      if (x + width > WIDTH - MARGIN) [x, this.bottom] = [MARGIN, this.bottom + ROW];
      this.add(pen ? swatch(pen, x, this.bottom) : "", svgText(text, x + indent, this.bottom, LEGEND_SIZE));
      x += width + 16;
    }
  }

  /** A frame gives up or gains the room of two rows of legend, so that most figures are equally high. */
  fitted(height: number): number {
    return height - Math.min(this.bottom - USUAL_HEAD, 2 * ROW);
  }

  /** Sets aside the next stretch of the sheet. */
  box(left: number, width: number, height: number, gap = 16): Box {
    const top = this.bottom + gap;
    this.bottom = top + height;
    return { left, top, width, height };
  }

  /** An upright title whose lines start at `left`. */
  titleBeside(title: RichText, left: number, { top, height }: Box): void {
    titleLines(title, height).forEach((line, k) => {
      const x = left + TITLE_SIZE * (0.85 + k * LEADING);
      this.add(svgText(line, -(top + height / 2), x, TITLE_SIZE, 'text-anchor="middle" transform="rotate(-90)"'));
    });
  }

  titleBelow(title: RichText, { left, width }: Box): void {
    this.bottom += 22;
    for (const line of titleLines(title, width)) {
      this.bottom += Math.round(LEADING * TITLE_SIZE);
      this.add(svgText(line, left + width / 2, this.bottom, TITLE_SIZE, 'text-anchor="middle"'));
    }
    this.bottom += 4;
  }

  finish(title: RichText, notes: readonly RichText[]): Drawing {
    const all = [...this.subject.conditions, ...notes];
    if (all.length > 0) this.bottom += 6;
    for (const note of all) this.paragraph(note, NOTE_SIZE, GREY);
    return { title, width: WIDTH, height: this.bottom + MARGIN, body: this.parts.join("") };
  }
}

export function emptyNotice({ left, top, width, height }: Box): string {
  return svgText(
    ["Nothing in this range"],
    left + width / 2,
    top + height / 2,
    TITLE_SIZE,
    `text-anchor="middle" ${GREY}`,
  );
}
