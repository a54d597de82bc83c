// The figures beside the plots: progress, rate, and what the summary says of the decay.
import { grouped, significant, volumeUnit } from "../figures/numbers.js";
import type { Execution, Summary } from "../run/summary.js";
import { byId, element } from "./dom.js";

export function rateOf(events: number, milliseconds: number): string {
  return `${significant(events / Math.max(milliseconds, 0.1) / 1e3, 3)} M/s`;
}

export function pathOf({ backend, workers }: Execution): string {
  const threads = workers === 0 ? "the page's thread" : `${workers} worker${workers > 1 ? "s" : ""}`;
  return `${backend === "wasm" ? "WebAssembly SIMD" : "pure JavaScript"} on ${threads}`;
}

export function showStatus(text: string): void {
  byId("status").textContent = text;
}

export function showProgress(generated: number, total: number, milliseconds: number): void {
  byId<HTMLProgressElement>("progress").value = generated / total;
  byId("count").textContent = grouped(generated);
  byId("rate").textContent = generated > 0 ? rateOf(generated, milliseconds) : "–";
}

/** Fades plots and figures that do not belong to what the form and the address now say. */
export function markStale(isStale: boolean): void {
  byId("results").classList.toggle("stale", isStale);
}

export function showNotices(notices: readonly string[]): void {
  byId("notices").replaceChildren(...notices.map((notice) => element("li", "", notice)));
}

function factsOf({ qValue, volume, masses, acceptance, cut, effectiveSize, width, unit }: Summary): string[][] {
  const facts = [["Q", `${significant(qValue, 6)} ${unit}`]];
  if (volume !== undefined)
    facts.push(["Volume Φ", significant(volume, 7) + volumeUnit(Object.keys(masses).length - 1, unit)]);
  facts.push(["Draws accepted", `${significant(100 * acceptance, 4)} %`]);
  if (cut && cut.fraction !== null)
    facts.push([
      cut.byWeight ? "Cut keeps, by weight" : "Cut keeps",
      `(${significant(100 * cut.fraction, 5)} ± ${significant(100 * (cut.error ?? 0), 2)}) %`,
    ]);
  if (effectiveSize !== undefined) facts.push(["Effective size", grouped(effectiveSize)]);
  if (width) {
    const precision = width.error && width.value ? ` ± ${significant((100 * width.error) / width.value, 2)} %` : "";
    facts.push([cut ? "Partial width Γ" : "Width Γ", `${significant(width.value, 5)} ${unit}${precision}`]);
    facts.push(["ħ/Γ", `${significant(width.lifetime, 5)} ps`]);
  }
  return facts;
}

export function showFacts(summary: Summary): void {
  byId("facts").replaceChildren(
    ...factsOf(summary).map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value))),
  );
}
