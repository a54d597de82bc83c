// What can be taken away from a result: its link, its command, and files.
import { messageOf } from "../errors/error.js";
import { grouped } from "../figures/numbers.js";
import { csvHeader, csvRows } from "../formats/csv.js";
import { stream } from "../index.js";
import { toJson } from "../run/json.js";
import type { Summary } from "../run/summary.js";
import { commandOf } from "./command.js";
import { button, byId, element } from "./dom.js";
import type { Request } from "./request.js";

/** Events times particles in a download, which keeps it to about 40 MB. */
const MOST_PARTICLES = 4e5;
const MOST_EVENTS = 1e5;
const CSV_BATCH = 1024;
/** How long a browser is given to fetch a download, in ms. */
const DOWNLOAD_LIFE = 60_000;

function save(name: string, type: string, parts: BlobPart[]): string {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE);
  return `Saved ${name}.`;
}

async function saveEvents({ decay, options }: Request, events: number): Promise<string> {
  const parts: BlobPart[] = [];
  for await (const batch of stream(decay, { ...options, events, observe: [], batchSize: CSV_BATCH })) {
    if (parts.length === 0) parts.push(csvHeader(Object.keys(batch.columns)));
    parts.push(csvRows(batch));
  }
  const saved = save("events.csv", "text/csv", parts);
  return events < options.events ? `${saved} For more events, add -o events.parquet to the command.` : saved;
}

async function saveReport(summary: Summary): Promise<string> {
  const { reportPage } = await import("../figures.js");
  return save("report.html", "text/html", [reportPage(summary)]);
}

/** Offers a button for each figure. */
async function listFigures(summary: Summary): Promise<(Node | string)[]> {
  const { figures } = await import("../figures.js");
  const buttons = figures(summary).map(({ name, title, svg }) =>
    button(title, () => save(`${name}.svg`, "image/svg+xml", [svg])),
  );
  return [element("p", "", "Choose a figure:"), element("fieldset", "", ...buttons)];
}

async function copy(text: string): Promise<string> {
  if (!navigator.clipboard) return "This browser copies only on https or loopback; select the text instead.";
  await navigator.clipboard.writeText(text);
  return "Copied.";
}

function action(label: string, work: () => Promise<string | (Node | string)[]>): HTMLButtonElement {
  const status = byId("keep-status");
  return button(label, async () => {
    status.textContent = "Working…";
    status.replaceChildren(...[await work().catch(messageOf)].flat());
  });
}

function showCommand(parts: readonly string[]): void {
  byId("command").replaceChildren(...parts.flatMap((part) => [" ", element("span", "", part)]).slice(1));
}

/** Nothing can be taken until a run has a result. Its command shows from the start. */
export function withdrawOffer(next?: Request): void {
  byId<HTMLFieldSetElement>("keep").disabled = true;
  byId("keep-status").textContent = "";
  showCommand(next ? commandOf(next) : []);
}

/** Of a stopped run, the command and the files hold the events that were made. */
export function offerResult(asked: Request, summary: Summary): void {
  const request = { ...asked, options: { ...asked.options, events: summary.generated } };
  const command = commandOf(request);
  const link = location.href;
  const particles = Object.keys(summary.masses).length;
  const events = Math.min(summary.generated, MOST_EVENTS, 1e3 * Math.floor(MOST_PARTICLES / particles / 1e3));
  showCommand(command);
  byId<HTMLFieldSetElement>("keep").disabled = false;
  byId("keep").replaceChildren(
    action("Copy link", () => copy(link)),
    action("Copy command", () => copy(command.join(" "))),
    action("Figures (SVG)", () => listFigures(summary)),
    action("Report (HTML)", () => saveReport(summary)),
    action("Summary (JSON)", async () => save("summary.json", "application/json", [`${toJson(summary)}\n`])),
    action(`${events < summary.generated ? `First ${grouped(events)} events` : "Events"} (CSV)`, () =>
      saveEvents(request, events),
    ),
  );
}
