// The parts of a self-contained page. Functions that take `RichText` or say so escape it; the rest take markup.
import type { RichText } from "../expression/notation.js";
import type { Plate } from "./gallery.js";
import { svgOf } from "./sheet.js";
import { escaped, htmlText } from "./text.js";

const STYLE = `
body { margin: 0 auto; padding: 2rem 1rem 4rem; max-width: 84rem; color: #1a1a1a; background: #fff;
  font: 16px/1.5 system-ui, "DejaVu Sans", sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; line-height: 1.25; margin: 0 0 0.6rem; }
h2 { font-size: 1.4rem; margin: 2.6rem 0 0.6rem; padding-bottom: 0.2rem; border-bottom: 1px solid #ccc; }
h3 { font-size: 1.1rem; margin: 1.8rem 0 0.4rem; }
p, ul, ol { max-width: 50rem; }
a { color: #0063a0; }
nav a { margin-right: 1.2rem; display: inline-block; }
code { font: 0.88em ui-monospace, "DejaVu Sans Mono", monospace; }
sub, sup { line-height: 0; font-size: 0.7em; }
sub.under { margin-left: -0.58em; vertical-align: -0.45em; }
.scroll { overflow-x: auto; }
.columns { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start; }
.columns > * { max-width: 100%; }
.columns table { font-size: 0.82rem; }
table { border-collapse: collapse; margin: 0.6rem 0; font-size: 0.9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 0.12rem 0.5rem; text-align: left; vertical-align: baseline; }
td:first-child, .facts td { overflow-wrap: anywhere; min-width: 8rem; }
thead th { border-bottom: 1.5px solid #1a1a1a; }
tbody th { padding-top: 0.8rem; border-bottom: 1px solid #ccc; }
tbody tr:hover { background: #f1f6fa; }
.number { text-align: right; white-space: nowrap; }
.notices { background: #fff6e0; border-left: 4px solid #e69f00; padding: 0.6rem 1rem 0.6rem 2rem; }
.figures, .paired { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 1.4rem 1rem; }
.paired, .wide { max-width: 64rem; }
.wide { margin-top: 1.6rem; }
figure { margin: 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption { color: #555; font-size: 0.85rem; padding: 0 0.6rem; }
`;

/** The title is text. The policy lets the page load and run nothing. */
export function htmlPage(title: string, parts: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="raubold">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
${parts.filter(Boolean).join("\n")}
</body>
</html>
`;
}

/** The argument is text. */
export function code(text: string): string {
  return `<code>${escaped(text)}</code>`;
}

/** A row of one cell is a heading. Columns from `firstNumber` on are set right. */
export function htmlTable(head: readonly string[], rows: readonly (readonly string[])[], firstNumber = 1): string {
  const cells = (tag: string, row: readonly string[]): string =>
    row.map((cell, k) => `<${tag}${k >= firstNumber ? ' class="number"' : ""}>${cell}</${tag}>`).join("");
  const body = rows.map(
    (row) => `<tr>${row.length === 1 ? `<th colspan="${head.length}">${row[0]}</th>` : cells("td", row)}</tr>`,
  );
  const top = head.length > 0 ? `<table><thead><tr>${cells("th", head)}</tr></thead>` : '<table class="facts">';
  return `<div class="scroll">${top}<tbody>\n${body.join("\n")}\n</tbody></table></div>`;
}

export function noticeList(notices: readonly RichText[]): string {
  return notices.length > 0
    ? `<ul class="notices">${notices.map((notice) => `<li>${htmlText(notice)}</li>`).join("")}</ul>`
    : "";
}

export function figureGrid(plates: readonly Plate[], layout: "figures" | "paired" = "figures"): string {
  const items = plates.map(
    (plate) =>
      `<figure>${svgOf(plate)}<figcaption>${htmlText(plate.title)} · ${code(plate.name)}</figcaption></figure>`,
  );
  return `<div class="${layout}">\n${items.join("\n")}\n</div>`;
}
