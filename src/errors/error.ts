/** Codes of failures that are not the user's mistake. The command exits with 1 for these and 2 for the rest. */
const FAILURES = ["ABORTED", "WORKER_FAILED", "IO_FAILED", "JOB_FAILED", "INTERNAL"] as const;

/** What went wrong. Codes are stable; messages may improve. */
export type ErrorCode =
  | "BAD_OPTION"
  | "BAD_DESCRIPTOR"
  | "UNKNOWN_PARTICLE"
  | "UNKNOWN_MASS"
  | "CLOSED_DECAY"
  | "NOT_CONSERVED"
  | "BAD_EXPRESSION"
  | "BAD_MATRIX_ELEMENT"
  | "BOUND_EXCEEDED"
  | "TOO_LARGE"
  | "BAD_FILE"
  | "FILE_EXISTS"
  | "NO_SPACE"
  | "MISMATCH"
  | "UNAVAILABLE"
  | (typeof FAILURES)[number];

/** The one error class of raubold. */
export class RauboldError extends Error {
  override readonly name = "RauboldError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export function isUserMistake(error: unknown): boolean {
  return error instanceof RauboldError && !(FAILURES as readonly string[]).includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
