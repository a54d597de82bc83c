import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generate, RauboldError, stream, summarize } from "../../dist/index.js";
import { grantedCpus } from "../../src/run/node/cpus.js";
import { ROOT, scratchFolder } from "../support/command.js";
import { failureOf, HYPERTRITON } from "../support/events.js";

const folder = scratchFolder();

function script(source, ...flags) {
  return spawnSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 100_000,
  });
}

test.each([
  ["exits", "if (!isMainThread && ++calls > 20) process.exit(0);"],
  ["throws outside a task", 'if (!isMainThread && ++calls === 20) queueMicrotask(() => { throw new Error("late"); });'],
])("a worker that %s fails the run", async (name, fault) => {
  const path = join(folder, `${name}.mjs`);
  writeFileSync(
    path,
    `import { isMainThread } from "node:worker_threads"; let calls = 0; export default (_, out) => { ${fault} out.fill(1); };`,
  );
  const error = await failureOf(() => summarize(HYPERTRITON, { events: 1e12, threads: 2, matrixElement: path }));
  expect(error).toBeInstanceOf(RauboldError);
  expect(error.code).toBe("WORKER_FAILED");
});

test.each([1, 2])("a signal stops a run on %i threads, after progress that rises", async (threads) => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ generated, total, summary }) => {
    seen.push([generated, total, summary().generated]);
    if (seen.length === 2) setTimeout(() => controller.abort("enough"));
  };
  const error = await failureOf(() =>
    summarize(HYPERTRITON, { events: 1e13, threads, signal: controller.signal, onProgress }),
  );
  expect(error).toMatchObject({ code: "ABORTED", cause: "enough" });
  expect(seen[1]).toEqual([2 * seen[0][0], 1e13, 2 * seen[0][0]]);
  expect((await failureOf(() => summarize(HYPERTRITON, { events: 1, signal: controller.signal }))).code).toBe(
    "ABORTED",
  );
});

test("a slow consumer holds the workers back", async () => {
  const [path, log] = ["counting.mjs", "made"].map((name) => join(folder, name));
  writeFileSync(
    path,
    `import { appendFileSync } from "node:fs"; export default (_, out) => { appendFileSync(${JSON.stringify(log)}, "."); out.fill(1); };`,
  );
  for await (const _ of stream(HYPERTRITON, { events: 1e9, threads: 2, batchSize: 1024, matrixElement: path })) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    break;
  }
  expect(statSync(log).size).toBeLessThanOrEqual(6);
});

test("a script ends by itself, even if it drops a stream half read", () => {
  const { status, stdout } = script(`
    import { stream, summarize } from "raubold";
    const { events } = await summarize("${HYPERTRITON}", { events: 1e6, threads: 2 });
    await stream("${HYPERTRITON}", { events: 1e12, threads: 2 }).next();
    console.log(events);`);
  expect([status, stdout]).toEqual([0, "1000000\n"]);
});

test("without WebAssembly the twin runs, with a notice and the same result", async () => {
  const { stdout } = script(`
    delete globalThis.WebAssembly;
    const summary = await (await import("raubold")).summarize("${HYPERTRITON}", { events: 5000, seed: 1 });
    console.log(JSON.stringify([summary, summary.execution]));`);
  const [summary, execution] = JSON.parse(stdout);
  expect(summary).toEqual(await summarize(HYPERTRITON, { events: 5000, seed: 1 }));
  expect(execution).toMatchObject({
    backend: "js",
    notices: [expect.stringMatching(/WebAssembly SIMD is not available/)],
  });
});

test("the default thread count respects Slurm's grant and control groups", () => {
  const files = (content) => (path) => content[path] ?? "";
  expect(grantedCpus({}, files({ "/sys/fs/cgroup/cpu.max": "max 100000\n" }))).toBe(availableParallelism());
  expect(grantedCpus({ SLURM_CPUS_PER_TASK: "1" }, files({}))).toBe(1);
  expect(
    grantedCpus({}, files({ "/proc/self/cgroup": "0::/jobs/mine\n", "/sys/fs/cgroup/jobs/cpu.max": "50000 100000\n" })),
  ).toBe(1);
  expect(
    grantedCpus(
      {},
      files({ "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "100000\n", "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n" }),
    ),
  ).toBe(1);
});

describe("bad options", () => {
  test.each([
    [{}, /events \(-n\) must be/],
    [{ events: 1.5 }, /whole number.*got 1.5/],
    [{ events: -1 }, /got -1/],
    [{ events: "5" }, /got "5"/],
    [{ events: 1, seed: 2 ** 60 }, /bigint or text/],
    [{ events: 1, seed: 2n ** 64n }, /2\^64/],
    [{ events: 1, threads: 0 }, /threads/],
    [{ events: 1, backend: "gpu" }, /wasm or js/],
    [{ events: 1, seeed: 1 }, /nearest is "seed"/],
    [{ events: 1, observe: "p(d)" }, /a list/],
    [{ events: 1, shard: "0/2" }, /needs seed/],
  ])("case %# names its cause", async (options, message) => {
    expect(await failureOf(() => generate(HYPERTRITON, options))).toMatchObject({
      code: "BAD_OPTION",
      message: expect.stringMatching(message),
    });
  });

  test("a sample too large for memory points to stream", async () => {
    expect(await failureOf(() => generate(HYPERTRITON, { events: 1e11 }))).toMatchObject({
      code: "TOO_LARGE",
      message: expect.stringMatching(/11200 GB.*stream\(\)/),
    });
  });
});

test("a run can be stopped at any moment of its threads' start", async () => {
  for (let delay = 5; delay < 200; delay += 8) {
    const signal = AbortSignal.timeout(delay);
    expect((await failureOf(() => summarize(HYPERTRITON, { events: 1e13, threads: 3, signal }))).code).toBe("ABORTED");
  }
});
