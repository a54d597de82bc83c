import { WASM_BASE64 } from "./binary.generated.js";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob(WASM_BASE64), (character) => character.charCodeAt(0)));
}

/** The embedded binary, compiled on first use. Rejects where WebAssembly or its SIMD is missing or forbidden. */
export function compiledKernel(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}
