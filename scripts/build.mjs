// Builds dist/: the kernel, then the bundles, then the type declarations.
import { execFileSync } from "node:child_process";
import { rm } from "node:fs/promises";
import { build } from "esbuild";
import { buildBrowser } from "./build-browser.mjs";
import { buildKernel } from "./build-kernel.mjs";

await rm("dist", { recursive: true, force: true });
await buildKernel();

await build({
  entryPoints: {
    index: "src/index.ts",
    node: "src/node.ts",
    figures: "src/figures.ts",
    worker: "src/run/node/worker.ts",
    cli: "src/cli/main.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  charset: "utf8",
  logLevel: "warning",
});

await build({
  entryPoints: ["src/run/node/worker-entry.cts"],
  outfile: "dist/worker-entry.cjs",
  format: "cjs",
  target: "node20",
});

await buildBrowser();

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
