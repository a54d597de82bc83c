// The same events on both backends, one after the other so that neither takes the other's cores.
import { grouped, significant } from "../figures/numbers.js";
import { summarize } from "../index.js";
import { byId } from "./dom.js";
import { pathOf, rateOf } from "./readout.js";
import type { Request } from "./request.js";

const RACE_EVENTS = 2e7;
const BACKENDS = ["wasm", "js"] as const;

function showLane(backend: string, share: number, text: string): void {
  byId<HTMLProgressElement>(`race-${backend}`).value = share;
  byId(`race-${backend}-rate`).textContent = text;
}

export function clearRace(verdict = ""): void {
  for (const backend of BACKENDS) showLane(backend, 0, "");
  byId("verdict").textContent = verdict;
}

export async function race({ decay, options }: Request, signal: AbortSignal): Promise<void> {
  clearRace(`Racing over ${grouped(RACE_EVENTS)} events…`);
  const laps = [];
  for (const backend of BACKENDS) {
    const start = performance.now();
    const summary = await summarize(decay, {
      ...options,
      events: RACE_EVENTS,
      threads: navigator.hardwareConcurrency || 1,
      backend,
      signal,
      onProgress: ({ generated, total }) =>
        showLane(backend, generated / total, rateOf(generated, performance.now() - start)),
    });
    laps.push({ summary, time: performance.now() - start });
    if (summary.execution.backend !== backend)
      return clearRace("WebAssembly is not available here, so there is no race.");
  }
  const [wasm, js] = laps;
  // In the end the bars show how far each had come when the faster one finished.
  const best = Math.min(wasm.time, js.time);
  for (const { summary, time } of laps) showLane(summary.execution.backend, best / time, rateOf(RACE_EVENTS, time));
  const isSame = JSON.stringify(wasm.summary) === JSON.stringify(js.summary);
  byId("verdict").textContent =
    `${pathOf(wasm.summary.execution)} was ${significant(js.time / wasm.time, 2)} times as fast, histograms included. ` +
    `The two summaries ${isSame ? "agree to the last bit" : "differ, which is a fault worth reporting"}.`;
}
