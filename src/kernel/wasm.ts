// The only user of the loader.
import { instantiate } from "@assemblyscript/loader";
import { createHeap } from "./heap.js";
import type { Kernel, Passes } from "./kernel.js";

const PAGE_BYTES = 65536;

export async function createWasmKernel(module: WebAssembly.Module, heapSize: number): Promise<Kernel> {
  // The instance's own exports are called directly: the loader's copies wrap each call to count its arguments.
  const { instance } = await instantiate(module);
  const memory = instance.exports.memory as WebAssembly.Memory;
  // Views go empty when memory grows, so it grows once, before the first is made.
  memory.grow(Math.ceil((8 * heapSize) / PAGE_BYTES));
  return { ...createHeap(memory.buffer), backend: "wasm", passes: instance.exports as unknown as Passes };
}
