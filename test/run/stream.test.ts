// The events of stream 1. If a change moves one of these on purpose, raise STREAM and pin the new ones.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { generate } from "../../dist/index.js";

test.each([
  ["H3L -> d p pi-", {}, "fd7d8ba1009ccb0a"],
  ["H3L -> d p pi-", { weighted: true }, "74af97fd5090139c"],
  ["H3L -> d p pi-", { matrixElement: "spectator", unweight: true }, "c548d69758aa4a52"],
  ["H3L -> d p pi-", { matrixElement: "exp(-T(d)) * angle(d,p)", unweight: true }, "45bf8880cd02661e"],
  ["B0 -> pi+ pi- pi+ pi- K+ K-", {}, "a276d23c3b3b51c4"],
  [
    "B0 -> (omega -> pi+ pi- (pi0 -> gamma gamma)) (rho0 -> pi+ pi-)",
    { temperature: 300, rapidity: [-1, 1], vertices: true },
    "3d8b582ba8a0b9f7",
  ],
])("%s with %j gives its pinned events", async (descriptor, options, digest) => {
  const { columns, summary } = await generate(descriptor, { events: 3000, seed: 1, ...options });
  const hash = createHash("sha256");
  for (const values of Object.values(columns)) hash.update(values);
  expect([summary.stream, hash.digest("hex").slice(0, 16)]).toEqual([1, digest]);
});
