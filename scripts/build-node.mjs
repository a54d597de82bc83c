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

const COMMON = { bundle: true, platform: "node", target: "node20", packages: "external", charset: "utf8" };

export async function buildNode() {
  const entryPoints = { index: "src/index.ts", node: "src/node.ts", figures: "src/figures.ts", cli: "src/cli/main.ts" };
  await build({
    ...COMMON,
    entryPoints,
    outdir: "dist",
    splitting: true,
    chunkNames: "[name]-[hash]",
    format: "esm",
    plugins: [sharing("src/index.ts", Object.values(entryPoints))],
  });
  // A thread starts sooner without the loader of ES modules. Piscina would also load one with require(), and a thread
  // that is stopped in the middle of that can hang or abort the whole process.
  await build({ ...COMMON, entryPoints: ["src/run/node/worker.ts"], outfile: "dist/worker.cjs", format: "cjs" });
}
