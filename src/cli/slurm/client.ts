// Slurm's own commands. Arguments go to them as they are, never through a shell.
import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { RauboldError } from "../../errors/error.js";
import { printable } from "../../errors/wording.js";

/**
 * Variables that would hide jobs from squeue or scancel, redirect a log, turn the merge into an array, make sbatch
 * block, or hand the CPUs of the job that submits down to jobs that were granted others.
 */
const INTERFERING = /^(SQUEUE_|SCANCEL_|SBATCH_(ERROR|ARRAY_INX|WAIT)$|SLURM_CPUS_PER_TASK$)/;
/** How often to look whether cancelled jobs have ended, a second apart. Slurm's default KillWait is 30 s. */
const LOOKS_AT_ENDING_JOBS = 45;

export interface QueuedJob {
  /** For a task of an array, that of the whole array. */
  readonly id: string;
  /** The index in the array; NaN for a job that is no array. */
  readonly index: number;
  readonly state: string;
  readonly script: string;
}

async function call(program: string, args: readonly string[]): Promise<{ stdout: string; stderr: string }> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INTERFERING.test(name)));
  try {
    return await promisify(execFile)(program, args, { env, maxBuffer: 2 ** 28 });
  } catch (cause) {
    const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT") {
      const advice = "run this where Slurm is installed, or add --dry-run to write the scripts only";
      throw new RauboldError(
        "UNAVAILABLE",
        `Slurm's commands (sbatch, squeue, scancel) are not all on the PATH; ${advice}.`,
        { cause },
      );
    }
    const said = printable(stderr?.trim() || message);
    // Slurm exits with 1 whether it dislikes an option or cannot be reached.
    const isMistake =
      program === "sbatch" && /invalid|unrecognized|ambiguous|requires an arg|not available/i.test(said);
    throw new RauboldError(isMistake ? "BAD_OPTION" : "JOB_FAILED", `${program} failed: ${said}`, { cause });
  }
}

/** Submits a script and returns the job's id. Options given here override the SBATCH_ variables; directives do not. */
export async function submitScript(script: string, options: readonly string[]): Promise<string> {
  const { stdout, stderr } = await call("sbatch", ["--parsable", ...options, script]);
  process.stderr.write(stderr);
  const id = /^(\d+)(;.*)?$/m.exec(stdout)?.[1];
  if (id === undefined) throw new RauboldError("JOB_FAILED", `sbatch gave no job id: ${printable(stdout)}`);
  return id;
}

export async function cancelJobs(ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await call("scancel", ["--quiet", ...ids]);
}

/** The user's unfinished jobs that run one of `scripts`, whoever submitted them and under whatever name. */
export async function queuedJobs(scripts: readonly string[]): Promise<QueuedJob[]> {
  const { stdout } = await call("squeue", ["--me", "--all", "--array", "--noheader", "--format=%F %K %T %o"]);
  return [...stdout.matchAll(/^(\d+) (\S+) (\S+) (\/.*)$/gm)]
    .map(([, id, index, state, script]) => ({ id, index: Number(index), state, script: resolve(script) }))
    .filter(({ script }) => scripts.includes(script));
}

/** The same, once those that are on their way out have gone: a shard that was just cancelled is to be made again. */
export async function settledJobs(scripts: readonly string[]): Promise<QueuedJob[]> {
  for (let look = 1; ; look++) {
    const jobs = await queuedJobs(scripts);
    if (look === LOOKS_AT_ENDING_JOBS || jobs.every(({ state }) => state !== "COMPLETING")) return jobs;
    await setTimeout(1000);
  }
}

/** Refuses an array that this cluster would, with the limit that sbatch's own message leaves out. */
export async function checkArraySize(jobs: number): Promise<void> {
  const { stdout } = await call("scontrol", ["show", "config"]).catch(() => ({ stdout: "" }));
  for (const [, name, limit] of stdout.matchAll(/\b(MaxArraySize|max_array_tasks)\s*=\s*(\d+)/g)) {
    if (jobs <= Number(limit)) continue;
    const problem = `--jobs ${jobs} is more than this cluster allows in one array (${name} is ${limit})`;
    throw new RauboldError("BAD_OPTION", `${problem}; use fewer, longer jobs.`);
  }
}
