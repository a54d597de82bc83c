import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, RauboldError } from "../../errors/error.js";
import { show } from "../../errors/wording.js";
import type { MatrixElement } from "../../sampling/matrix-element.js";

export async function importMatrixElement(url: string): Promise<MatrixElement> {
  let exported: unknown;
  try {
    exported = (await import(/* @vite-ignore */ url)).default;
  } catch (cause) {
    throw new RauboldError("BAD_MATRIX_ELEMENT", `The matrix element ${url} does not load: ${messageOf(cause)}`, {
      cause,
    });
  }
  if (typeof exported === "function") return exported as MatrixElement;
  throw new RauboldError(
    "BAD_MATRIX_ELEMENT",
    `The default export of ${url} must be a function (batch, out); got ${show(exported)}.`,
  );
}

export async function loadMatrixElement(path: string): Promise<{ url: string; matrixElement: MatrixElement }> {
  const url = path.startsWith("file:") ? new URL(path) : pathToFileURL(resolve(path));
  if (!existsSync(url))
    throw new RauboldError("BAD_MATRIX_ELEMENT", `There is no file ${show(path)} for the matrix element.`);
  return { url: url.href, matrixElement: await importMatrixElement(url.href) };
}
