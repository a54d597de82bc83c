// Builds dist/browser/: the core as one module, the figures, and the playground that uses both.
import { resolve } from "node:path";
import { build } from "esbuild";

const FOLDER = "dist/browser";
const COMMON = {
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  target: "es2022",
  charset: "utf8",
  logLevel: "warning",
};

export async function buildBrowser() {
  const worker = await build({ ...COMMON, entryPoints: ["src/run/browser/worker.ts"], format: "iife", write: false });
  await build({
    ...COMMON,
    entryPoints: { raubold: "src/index.ts" },
    outdir: FOLDER,
    alias: { "#platform": resolve("src/run/browser/platform.ts") },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  });
}
