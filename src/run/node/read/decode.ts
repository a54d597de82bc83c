// A thread's part in analysing files: from a piece of a table to its tally.
import { Decoders } from "../../../formats/read/decoders.js";
import type { Piece } from "../../../formats/read/table.js";
import { BLOCK } from "../../../kernel/heap.js";
import { bindSteps, type Step } from "../../../kernel/steps.js";
import type { MatrixElement } from "../../../sampling/matrix-element.js";
import { Analyst } from "../../thread/analyst.js";
import { createKernel } from "../../thread/engine.js";
import type { Result, Setup } from "../../thread/handler.js";
import { type FitPlan, worstMisfit } from "../../thread/misfit.js";
import { bytesOf, type FileState } from "./file-bytes.js";

/** The output of each task is its worst misfit. */
export interface ReadOutput {
  readonly kind: "read";
  readonly steps: readonly Step[];
  readonly fit: FitPlan;
}

export interface ReadTask {
  readonly file: FileState;
  readonly piece: Piece;
  /** The index in its sample of the file's first event. */
  readonly firstEvent: number;
}

export async function createReadHandler(
  { job, module, output }: Setup,
  matrixElement: MatrixElement | undefined,
): Promise<(task: ReadTask) => Promise<Result<number>>> {
  const { steps, fit } = output as ReadOutput;
  const kernel = createKernel(job, module);
  const analyst = new Analyst(kernel, job, matrixElement);
  const derive = bindSteps(kernel, steps);
  const places = Object.values(fit.inputs);
  const decoders = new Decoders();

  return async ({ file, piece, firstEvent }) => {
    // Nothing is awaited after this, so the tasks of one thread never share its heap.
    const read = (await decoders.prepare(piece, bytesOf(file)))();
    const end = piece.first + piece.count;
    let worst = 0;
    const tally = analyst.tally((totals) => {
      for (let row = piece.first; row < end; ) {
        // The blocks in which the events were made give the same sums to the last bit.
        const count = Math.min(BLOCK - ((firstEvent + row) % BLOCK), end - row);
        read(kernel.values, places, count);
        derive(count);
        worst = Math.max(worst, worstMisfit(kernel.values, fit, file.name, row, count));
        analyst.analyze(firstEvent + row, count, totals);
        row += count;
      }
    });
    return { tally, output: worst, transfer: [] };
  };
}
