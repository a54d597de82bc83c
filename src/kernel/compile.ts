import { BINARY } from "./binary.generated.js";

/** Compiles the embedded binary. Rejects where WebAssembly or its SIMD is missing or forbidden. */
export async function compiledKernel(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(BINARY);
}
