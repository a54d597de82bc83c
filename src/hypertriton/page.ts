// The page of the study.
import { code, figureGrid, htmlPage, htmlTable, noticeList } from "../figures/html.js";
import { MATRIX_KEY } from "../figures/names.js";
import { eventsText, fixed } from "../figures/numbers.js";
import { READING_GUIDE } from "../figures/page.js";
import { svgOf } from "../figures/sheet.js";
import { Subject } from "../figures/subject.js";
import { escaped, htmlText } from "../figures/text.js";
import { bindingEnergyOf, type ChannelResult, keysOf, PUBLISHED_Q_VALUE, parentMassOf } from "./channels.js";
import { cellsOf, type Row, type Section, spectatorRows } from "./comparison.js";
import { type ChannelPlates, overviewOf, pick } from "./plates.js";
import { DIFFERENCES, PAPER } from "./published.js";

export interface ChannelReport extends ChannelResult {
  readonly sections: readonly Section[];
  readonly plates: ChannelPlates;
}

const SPECTATOR_MODEL = `<p>Flat phase space is what the masses alone allow. In the spectator model the Λ decays as if
it were free and the deuteron keeps the momentum <i>q</i> that it had in the bound state, so that
|M|²&nbsp;∝&nbsp;1/(<i>q</i>²&nbsp;+&nbsp;γ²)², with γ²&nbsp;=&nbsp;2μ<i>B</i> and μ the reduced mass of Λ and deuteron. The events gather where the
deuteron is slow and the pion has about the momentum of a free Λ's decay. The kinematic limits stay as they are.</p>
<p><strong>Limits of the model.</strong> It is a zero-range, plane-wave model of the shape. It has no final-state
interaction, no Pauli effect and no Coulomb force. Its three-body rate is about 1.5 times that of the Faddeev
calculation by Kamada and others, so its width gives no lifetime and no branching ratio. It is not part of the paper.</p>`;

/** What the reader must know of the parent's mass before comparing. */
export function massNotices(parentMass: number, hasSpectator: boolean): string[] {
  const published = fixed(bindingEnergyOf(parentMassOf()), 4);
  return [
    ...(parentMass === parentMassOf()
      ? []
      : [
          `The published values are for B = ${published} MeV; this run and the exact values are for B = ${fixed(bindingEnergyOf(parentMass), 4)} MeV.`,
        ]),
    ...(hasSpectator ? [] : ["The spectator model is left out: it needs a bound Λ, with B above 0."]),
  ];
}

function nameCell({ name, unit }: Row): string {
  return htmlText(unit ? [...name, ` [${unit}]`] : name);
}

function headingOf({ flat }: ChannelResult): string {
  return htmlText(new Subject(flat).heading);
}

function comparisonTable(report: ChannelReport): string {
  const publishedCell = ({ published, difference }: Row): string => {
    const note =
      difference && `<a href="#${difference}">(${"abcde"[Object.keys(DIFFERENCES).indexOf(difference)]})</a> `;
    return (note ?? "") + (published ?? "–");
  };
  const rows = report.sections.flatMap(({ title, rows: entries }) => [
    [title],
    ...entries.map((row) => [nameCell(row), publishedCell(row), ...cellsOf(row)]),
  ]);
  return `<div><h3>${headingOf(report)}</h3>${htmlTable(["Quantity", "Published", "This run", "Exact"], rows)}</div>`;
}

function channelFigures(report: ChannelReport): string[] {
  const keys = keysOf(report.channel);
  const group = (title: string, text: string, chosen: readonly string[], layout?: "paired"): string =>
    `<h3>${title}</h3><p>${text}</p>${figureGrid(pick(report.plates.flat, chosen), layout)}`;
  return [
    `<h2 id="${report.channel.name}">${headingOf(report)}</h2>`,
    group(
      "Invariant mass and Dalitz plots",
      "The mass of deuteron and nucleon is the one variable that is drawn. The Dalitz plots are flat inside the exact " +
        "boundary; a bin on it is darker since only a part of it is allowed. With <i>p</i>²/2<i>m</i> for the " +
        "deuteron the density falls by about 1 % from bottom to top.",
      [keys.mass, ...keys.dalitz],
    ),
    group(
      "Momenta",
      "The peak is that of the density estimate. No dynamics can move the end point, so the gap between the pion's " +
        "continuum and the two-body line always stays open.",
      keys.momenta,
    ),
    group("Kinetic energies", "All three are relativistic here.", keys.energies),
    group(
      "Momentum correlations",
      "A fast pion leaves little energy to the baryons, so their momenta fall as its own rises. The colours are logarithmic.",
      [...keys.correlations, MATRIX_KEY],
      "paired",
    ),
    group("Opening angles", "In the parent's rest frame. The baryons mostly part back to back.", keys.angles),
  ];
}

function spectatorFigures(report: ChannelReport): string[] {
  const { momenta, dalitz } = keysOf(report.channel);
  const { flat, spectator } = report.plates;
  const rows = spectatorRows(report).map((row) => [nameCell(row), ...cellsOf(row)]);
  return [
    `<h3>${headingOf(report)}</h3>`,
    figureGrid([...pick(flat, [dalitz[0]]), ...pick(spectator, [dalitz[0], momenta[0], momenta[2]])], "paired"),
    htmlTable(["Spectator model", "This run", "Exact"], rows),
  ];
}

function runTable(reports: readonly ChannelReport[]): string {
  const rows = reports.flatMap(({ channel, flat, spectator }) =>
    [flat, ...(spectator ? [spectator] : [])].map((summary) => [
      code(summary.decay),
      new Subject(summary).sample,
      code(`${channel.name}${summary === flat ? "" : "-spectator"}.json`),
      escaped(summary.seed ?? ""),
    ]),
  );
  return htmlTable(["Decay", "Sample", "Summary", "Seed"], rows, 3);
}

export function studyPage(reports: readonly ChannelReport[]): string {
  const [{ flat, spectator }] = reports;
  const mass = flat.masses.parent;
  const origin =
    mass === parentMassOf() ? `, set as in the paper by <i>Q</i> = ${PUBLISHED_Q_VALUE} MeV in the charged one` : "";
  const notices = [
    ...massNotices(mass, !!spectator),
    ...reports.flatMap((report) => [...report.flat.notices, ...(report.spectator?.notices ?? [])]),
  ];
  const links = [
    '<a href="#comparison">Published, this run, exact</a><a href="#differences">Differences</a>',
    ...reports.map((report) => `<a href="#${report.channel.name}">${headingOf(report)}</a>`),
    spectator ? '<a href="#spectator">Spectator model</a>' : "",
    '<a href="#runs">Runs</a>',
  ];
  const title = "Three-body mesonic decay of the hypertriton";
  return htmlPage(title, [
    `<h1>${title}</h1>`,
    `<p>The study of ${PAPER.author}, <cite>${PAPER.title}</cite>, repeated by raubold with ${eventsText(flat.events)} a channel.
The hypertriton's mass is ${fixed(mass, 6)} MeV/c² in both channels${origin}. That is a Λ separation energy of
<i>B</i> = ${fixed(bindingEnergyOf(mass), 4)} MeV.</p>`,
    noticeList([...new Set(notices)].map((notice) => [notice])),
    `<nav>${links.join("")}</nav>`,
    `<figure class="wide">${svgOf(overviewOf(reports[0].plates))}</figure>`,
    '<h2 id="comparison">Published, this run, exact</h2>',
    `<p>The published values come from about 38,000 events, so a published mean has an error of σ/195, and a published
extreme lies just inside its limit. Exact values are by quadrature. This run's errors are statistical, and its volume is
the Monte Carlo estimate from the share of accepted draws. A peak is that of the density estimate, and its
error includes the shift that smoothing causes. A dash marks a number that the paper does not give, or that needs no run.</p>`,
    `<div class="columns">${reports.map(comparisonTable).join("")}</div>`,
    '<h2 id="differences">Where the paper differs</h2>',
    "<p>At the published mass, the other published numbers agree with the exact ones within their errors.</p>",
    `<ol type="a">${Object.entries(DIFFERENCES)
      .map(([id, text]) => `<li id="${id}">${escaped(text)}</li>`)
      .join("")}</ol>`,
    `<h2>Reading the figures</h2><p>${READING_GUIDE} Each figure is also beside this page as SVG and PNG, under the name in its caption.</p>`,
    ...reports.flatMap(channelFigures),
    ...(spectator
      ? [
          '<h2 id="spectator">The spectator model beside flat phase space</h2>',
          SPECTATOR_MODEL,
          ...reports.flatMap(spectatorFigures),
        ]
      : []),
    '<h2 id="runs">Runs</h2><p>Each run has a seed of its own, so their errors are independent. A summary holds the recipe that repeats it.</p>',
    runTable(reports),
  ]);
}
