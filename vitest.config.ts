import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // The built package runs as Node loads it for users, workers and all.
    server: { deps: { external: [/\/dist\//] } },
  },
});
