import type { MatrixElement } from "../../sampling/matrix-element.js";
import { createHandler, type Handler, type Setup } from "../handler.js";

/** The handler that a set-up calls for, in a worker or on the caller's thread. */
export async function createNodeHandler<T>(
  setup: Setup,
  matrixElement: MatrixElement | undefined,
): Promise<Handler<T>> {
  return (await createHandler(setup, matrixElement)) as Handler<T>;
}
