import { messageOf } from "../errors/error.js";
import { compiledKernel } from "../kernel/compile.js";
import { HEADER_SIZE } from "../kernel/heap.js";
import type { Backend } from "../kernel/kernel.js";
import { createWasmKernel } from "../kernel/wasm.js";
import type { MatrixElement } from "../sampling/matrix-element.js";
import type { AnalysisOptions } from "./options.js";
import { isModulePath } from "./plan/analysis.js";
import type { Platform } from "./platform.js";

/** The code that a run needs besides its job. */
export interface Tools {
  /** Absent for the pure-JS backend. @internal */
  readonly module?: WebAssembly.Module;
  readonly matrixElement?: MatrixElement;
  /** Where workers find the matrix element. A function without one cannot leave the caller's thread. */
  readonly matrixElementUrl?: string;
  readonly fallbacks: readonly string[];
}

let usableKernel: Promise<WebAssembly.Module> | undefined;

/** A limit on address space lets a module compile and still refuses its memory, so one instance is tried too. */
async function tryKernel(): Promise<WebAssembly.Module> {
  const module = await compiledKernel();
  createWasmKernel(module, HEADER_SIZE);
  return module;
}

async function chooseBackend(backend: Backend | undefined): Promise<Pick<Tools, "module" | "fallbacks">> {
  if (backend === "js") return { fallbacks: [] };
  try {
    usableKernel ??= tryKernel();
    return { module: await usableKernel, fallbacks: [] };
  } catch (error) {
    return {
      fallbacks: [
        `WebAssembly SIMD is not available (${messageOf(error)}), so the pure-JS backend ran: slower, with the same results.`,
      ],
    };
  }
}

export async function gatherTools({ backend, matrixElement }: AnalysisOptions, platform: Platform): Promise<Tools> {
  const chosen = await chooseBackend(backend);
  if (typeof matrixElement === "function") return { ...chosen, matrixElement };
  if (matrixElement === undefined || !isModulePath(matrixElement)) return chosen;
  const loaded = await platform.loadMatrixElement(matrixElement);
  return { ...chosen, matrixElement: loaded.matrixElement, matrixElementUrl: loaded.url };
}
