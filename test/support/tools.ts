import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

export function findOnPath(...names) {
  const candidates = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, name)));
  return candidates.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** For describe.skipIf: a missing part fails in CI, and elsewhere skips its tests and says why. */
export function lacks(isPresent, what) {
  if (isPresent) return false;
  if (process.env.CI) throw new Error(`CI needs ${what}.`);
  console.warn(`Skipping tests that need ${what}.`);
  return true;
}
