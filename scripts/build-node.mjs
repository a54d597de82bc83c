// The Node side of dist/: the library, the command and the threads' entry point.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";

/** Every source file that another loads with import(). */
function lazyFiles() {
  const sources = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  return sources.flatMap((name) => {
    const imports = readFileSync(join("src", name), "utf8").matchAll(/import\("(\.[^"]+)\.js"\)/g);
    return [...imports].map(([, target]) => resolve("src", dirname(name), `${target}.ts`));
  });
}

/**
 * esbuild makes a chunk for each set of entry points that shares some code, which here means dozens, and each file
 * adds to the start-up. Once every entry point imports `core`, all that `core` needs is one chunk.
 */
function sharing(core, entries) {
  const files = new Set([...lazyFiles(), ...entries.map((path) => resolve(path))]);
  const withCore = (path) => `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(resolve(core))};`;
  return {
    name: "one-core-chunk",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        files.has(path) && path !== resolve(core) ? { contents: withCore(path), loader: "ts" } : undefined,
      ),
  };
}

function bundle(entryPoints, core) {
  return build({
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    chunkNames: "[name]-[hash]",
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    charset: "utf8",
    logLevel: "warning",
    plugins: [sharing(core, Object.values(entryPoints))],
  });
}

export async function buildNode() {
  await bundle(
    { index: "src/index.ts", node: "src/node.ts", figures: "src/figures.ts", cli: "src/cli/main.ts" },
    "src/index.ts",
  );
  // A thread needs no planner, so it has chunks of its own.
  await bundle({ worker: "src/run/node/worker.ts" }, "src/run/node/handlers.ts");
  await build({ entryPoints: ["src/run/node/worker-entry.cts"], outfile: "dist/worker-entry.cjs", format: "cjs" });
}
