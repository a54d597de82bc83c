// Text for figures and pages: escaped, measured and wrapped.
import type { RichText, Span } from "../expression/notation.js";

export const FONT = "'DejaVu Sans', Verdana, Helvetica, Arial, sans-serif";
const SMALL = 0.7;

/** Whatever XML forbids, or would break a line, becomes a space. */
export function escaped(text: string): string {
  return `${text}`
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"]/g, (sign) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[sign] ?? "&quot;");
}

function spansOf(text: RichText): Span[] {
  return text.map((span) => (typeof span === "string" ? { text: span } : span));
}

/** In ems, for DejaVu Sans. The other fonts that a viewer may use are no wider. */
function letterWidth(letter: string): number {
  if (/\p{M}/u.test(letter)) return 0;
  if (/[ ijl.,:;'|/·I]/.test(letter)) return 0.33;
  if (/[frt()[\]!⁰¹²³⁴-⁹₀-₉-]/.test(letter)) return 0.41;
  if (/[mwMW%→&<>=+−×^≤≥≠…ΦΨω±]/.test(letter)) return 0.93;
  if (/[A-ZΑ-Ω]/.test(letter)) return 0.73;
  return letter > "\u2e7f" ? 1 : /[csz⁺⁻]/.test(letter) ? 0.54 : 0.635;
}

export function widthOf(text: RichText, size: number): number {
  const ems = spansOf(text).map(
    (span) =>
      [...span.text].reduce((sum, letter) => sum + letterWidth(letter), 0) *
      (span.style?.match(/sub|under/) ? SMALL : 1),
  );
  return size * ems.reduce((sum, width) => sum + width, 0);
}

/** Breaks at spaces, or anywhere in a word that is too long. What would follow the last line becomes an ellipsis. */
export function wrapped(text: RichText, size: number, width: number, mostLines: number): RichText[] {
  if (widthOf(text, size) <= width) return [text];
  const letters = spansOf(text).flatMap(({ text: part, style }) =>
    [...part].map((letter) => ({ text: letter, style })),
  );
  const lines: Span[][] = [];
  for (let start = 0; start < letters.length && lines.length < mostLines; ) {
    let end = start;
    for (let used = size; end < letters.length && used + widthOf([letters[end]], size) <= width; end++) {
      used += widthOf([letters[end]], size);
    }
    const space = letters.slice(start, end + 1).findLastIndex(({ text: letter }) => letter === " ");
    if (end < letters.length && space > 0) end = start + space + 1;
    lines.push(letters.slice(start, end));
    start = end;
    if (lines.length === mostLines && start < letters.length) lines[mostLines - 1].push({ text: "…" });
  }
  return lines;
}

/** Neighbours of one style are joined, so that accents stay on their letters. */
function runsOf(text: RichText): Span[] {
  const runs: Span[] = [];
  for (const span of spansOf(text).filter((candidate) => candidate.text !== "")) {
    const last = runs.at(-1);
    if (last && last.style === span.style) runs[runs.length - 1] = { ...last, text: last.text + span.text };
    else runs.push(span);
  }
  return runs;
}

export function svgText(text: RichText, x: number, y: number, size: number, attributes = ""): string {
  let drop = 0;
  const parts = runsOf(text).map(({ text: part, style }) => {
    const isLow = style === "sub" || style === "under";
    const step = (isLow ? 0.25 * size : 0) - drop;
    drop += step;
    const settings = [
      step ? ` dy="${step}"` : "",
      style === "italic" ? ' font-style="italic"' : "",
      isLow ? ` font-size="${(SMALL * size).toFixed(1)}"` : "",
      style === "under" ? ` dx="${(-0.43 * size).toFixed(1)}"` : "",
    ].join("");
    return settings ? `<tspan${settings}>${escaped(part)}</tspan>` : escaped(part);
  });
  return `<text x="${+x.toFixed(1)}" y="${+y.toFixed(1)}" font-size="${size}"${attributes && ` ${attributes}`}>${parts.join("")}</text>`;
}

export function htmlText(text: RichText): string {
  const tags = { italic: ["<i>", "</i>"], sub: ["<sub>", "</sub>"], under: ['<sub class="under">', "</sub>"] };
  return runsOf(text)
    .map(({ text: part, style }) => (style ? tags[style].join(escaped(part)) : escaped(part)))
    .join("");
}
