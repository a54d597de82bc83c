import { describe, expect, test } from "vitest";
import { createSampler, generate, stream, summarize } from "../../dist/index.js";
import { CHAIN, expectSameBits, HYPERTRITON } from "../support/events.js";

describe("the hypertriton's events", async () => {
  const whole = await generate(HYPERTRITON, { events: 1_000_003, seed: 1, threads: 1 });

  test.each([1, 2, 7].flatMap((threads) => ["wasm", "js"].map((backend) => ({ threads, backend }))))(
    "are the same bits with %j, for any N",
    async (path) => {
      for (const events of [0, 1, 1_000_003]) {
        const sample = await generate(HYPERTRITON, { events, seed: 1, ...path });
        expect(sample.count).toBe(events);
        expectSameBits(sample, whole);
        if (events > 1)
          expect(sample.execution).toMatchObject({
            backend: path.backend,
            workers: path.threads > 1 ? path.threads : 0,
          });
      }
    },
  );

  test.each([1, 1000, 4097, undefined])("are the same in batches of %s, which stay the caller's", async (batchSize) => {
    const events = batchSize === 1 ? 30 : 50_001;
    const batches = [];
    for await (const batch of stream(HYPERTRITON, { events, seed: 1, batchSize, threads: 2 })) batches.push(batch);
    expect(batches.reduce((sum, { count }) => sum + count, 0)).toBe(events);
    if (batchSize) expect(batches[0].count).toBe(batchSize);
    for (const batch of batches) expectSameBits(batch, whole, batch.firstEvent);
  });

  test("are the same from a sampler, and from any index on", async () => {
    const sampler = await createSampler(HYPERTRITON, { seed: 1 });
    let first = 0;
    for (const count of [1, 0, 5, 3000, 1]) {
      expectSameBits(sampler.next(count), whole, first);
      first += count;
    }
    expectSameBits(await generate(HYPERTRITON, { events: 2000, seed: 1, firstEvent: 777_777 }), whole, 777_777);
  });

  test("share none with those of another seed", async () => {
    const seen = new Set(whole.columns.pim_px);
    for (const seed of [2, 2n ** 32n + 1n, "18446744073709551615"]) {
      expect((await generate(HYPERTRITON, { events: 3e5, seed })).columns.pim_px.some((value) => seen.has(value))).toBe(
        false,
      );
    }
  });
});

describe.each([
  [
    HYPERTRITON,
    {
      weighted: true,
      matrixElement: "exp(-T(d)) * cos(theta(p))^2",
      cut: "eta(pim) > 0",
      observe: ["p(d) vs eta(p) hex", "angle(d,p)"],
    },
  ],
  [HYPERTRITON, { matrixElement: "T(pim)", unweight: true, vertices: true, temperature: 200 }],
  [HYPERTRITON, { matrixElement: "spectator", unweight: true }],
  ["B0 -> pi+ pi- pi+ pi- K+ K-", {}],
  [CHAIN, { pt: [0, 5000], rapidity: [-1, 1], vertices: true }],
  ["B0 -> (omega -> pi+ pi- (pi0 -> gamma gamma)) (rho0 -> pi+ pi-)", { momentum: [1, 2, 3] }],
])("%s with %j", (descriptor, options) => {
  const common = { events: 70_001, seed: 5, ...options };

  test("has the same events and the same summary text on any path", async () => {
    const paths = [{ threads: 1 }, { threads: 3, backend: "js" }];
    const [one, other] = await Promise.all(paths.map((path) => generate(descriptor, { ...common, ...path })));
    expect(other.count).toBe(one.count);
    expectSameBits(other, one);
    expectSameBits(await generate(descriptor, { ...common, events: 1500 }), one);
    const texts = await Promise.all(
      paths.map(async (path) => JSON.stringify(await summarize(descriptor, { ...common, ...path }))),
    );
    expect(texts[1]).toBe(texts[0]);
  });

  test("is made again from its recipe alone, with the seed that was drawn", async () => {
    const summary = await summarize(descriptor, { ...common, events: 3000, seed: undefined });
    const { decay, ...stored } = JSON.parse(JSON.stringify(summary.recipe));
    expect(await summarize(decay, stored)).toEqual(summary);
  });
});

test("without a seed, each run draws a fresh one", async () => {
  const seeds = await Promise.all([1, 2].map(async () => (await summarize(HYPERTRITON, { events: 1 })).seed));
  expect(seeds[0]).not.toBe(seeds[1]);
});
