// The only user of the loader.
import { instantiateSync } from "@assemblyscript/loader";
import { createHeap } from "./heap.js";
import type { Kernel, Passes } from "./kernel.js";

const PAGE_BYTES = 65536;

export function createWasmKernel(module: WebAssembly.Module, heapSize: number): Kernel {
  // The loader's asynchronous form touches Response, for which Node loads its whole HTTP client.
  // The instance's own exports are called directly: the loader's copies wrap each call to count its arguments.
  const { instance } = instantiateSync(module);
  const memory = instance.exports.memory as WebAssembly.Memory;
  // Views go empty when memory grows, so it grows once, before the first is made.
  memory.grow(Math.ceil((8 * heapSize) / PAGE_BYTES));
  return { ...createHeap(memory.buffer), backend: "wasm", passes: instance.exports as unknown as Passes };
}
