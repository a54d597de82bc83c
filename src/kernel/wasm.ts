// The only user of the loader.
import { instantiateSync } from "@assemblyscript/loader";
import { createHeap } from "./heap.js";
import type { Kernel, Passes } from "./kernel.js";

const PAGE_BYTES = 65536;

export function createWasmKernel(module: WebAssembly.Module, heapSize: number): Kernel {
  // The memory has its full size from the start. Growing it would detach a buffer, and once any buffer has been
  // detached, V8 checks for that at every access to every typed array of the thread.
  const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * heapSize) / PAGE_BYTES) });
  // The loader's asynchronous form touches Response, for which Node loads its whole HTTP client.
  // The instance's own exports are called directly: the loader's copies wrap each call to count its arguments.
  const { instance } = instantiateSync(module, { env: { memory } });
  return { ...createHeap(memory.buffer), backend: "wasm", passes: instance.exports as unknown as Passes };
}
