// The errors that many parts raise. Their messages hold users' names and texts, which are made printable here.
import { RauboldError } from "./error.js";
import { printable } from "./wording.js";

export function badFile(name: string, problem: string, cause?: unknown): RauboldError {
  return new RauboldError("BAD_FILE", printable(`${name} ${problem}.`), { cause });
}

/** For things that are each sound, and do not belong together. */
export function mismatch(message: string): RauboldError {
  return new RauboldError("MISMATCH", printable(message));
}

export function aborted(signal: AbortSignal | undefined): RauboldError {
  return new RauboldError("ABORTED", "The run was stopped.", { cause: signal?.reason });
}
