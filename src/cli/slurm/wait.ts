// Follows the jobs of a run to their end.
import { open } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { RauboldError } from "../../errors/error.js";
import { printable } from "../../errors/wording.js";
import { nameShards, rangesOf } from "../../run/stored/shard-lists.js";
import type { Summary } from "../../run/summary.js";
import { type QueuedJob, queuedJobs } from "./client.js";
import type { RunFolder } from "./folder.js";
import type { RunRecord } from "./plan.js";

/** Slurm's manual asks for few calls. The pause, in ms, is a tenth of the time waited so far, within these limits. */
const SHORTEST_PAUSE = 1000;
const LONGEST_PAUSE = 60_000;
/** A busy or restarting controller may fail to answer. This many failures in a row end the wait. */
const MOST_FAILURES = 10;
const LOGS_SHOWN = 5;
const LOG_LINES = 10;
const LOG_BYTES = 4096;

async function progressOf(folder: RunFolder, jobs: readonly QueuedJob[]): Promise<string> {
  const done = new Set(await folder.shardFiles());
  const active = jobs.filter(({ index }) => index >= 0 && !done.has(folder.summaryOf(index)));
  const waiting = active.filter(({ state }) => state === "PENDING").length;
  const counts = { running: active.length - waiting, waiting, failed: folder.jobs - done.size - active.length };
  const others = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? [`${count} ${word}`] : []));
  return [`${done.size} of ${folder.jobs} shards done`, ...(others.length > 0 ? others : ["merging"])].join(", ");
}

async function untilQueueIsEmpty(folder: RunFolder): Promise<void> {
  const start = performance.now();
  let shown = "";
  for (let failures = 0; ; ) {
    const jobs = await queuedJobs(folder.scripts).catch((error) => {
      if (++failures === MOST_FAILURES || error.code === "UNAVAILABLE") throw error;
      return undefined;
    });
    if (jobs?.length === 0) return;
    if (jobs) {
      failures = 0;
      const progress = await progressOf(folder, jobs);
      if (progress !== shown) console.error(`${new Date().toTimeString().slice(0, 8)}  ${progress}`);
      shown = progress;
    }
    await setTimeout(Math.min(Math.max((performance.now() - start) / 10, SHORTEST_PAUSE), LONGEST_PAUSE));
  }
}

async function endOfLog(path: string): Promise<string> {
  const file = await open(path).catch(() => undefined);
  if (!file) return `${path} does not exist: the job never started.`;
  try {
    const position = Math.max((await file.stat()).size - LOG_BYTES, 0);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(LOG_BYTES), 0, LOG_BYTES, position);
    const lines = buffer.toString("utf8", 0, bytesRead).trimEnd().split("\n").slice(-LOG_LINES);
    return [`${path}:`, ...lines.map(printable)].join("\n  ");
  } finally {
    await file.close();
  }
}

/** The merged summary. If there is none, the error holds the ends of the logs that say why. */
export async function awaitResult(folder: RunFolder, record: RunRecord): Promise<Summary> {
  console.error("Waiting. Ctrl-C leaves the jobs running; the same command takes up the wait again.");
  await untilQueueIsEmpty(folder);
  const missing = await folder.missingShards(record);
  const summary = missing.length === 0 && (await folder.mergedSummary(record));
  if (summary) return summary;
  const failed = missing.length > 0 ? `${nameShards(rangesOf(missing))} of ${folder.jobs}` : "the merge";
  const logs = missing.length > 0 ? missing.slice(0, LOGS_SHOWN) : (["merge"] as const);
  const ends = await Promise.all(logs.map((job) => endOfLog(folder.logOf(job))));
  const message = `Did not finish: ${failed}. The same command submits only what is missing.`;
  throw new RauboldError("JOB_FAILED", [message, ...ends].join("\n\n"));
}
