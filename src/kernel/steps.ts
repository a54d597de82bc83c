import type { Kernel, Passes } from "./kernel.js";

type AfterCount<Pass> = Pass extends (count: number, ...args: infer Args) => unknown ? Args : never;

/** One call of a pass, as plain data that can be sent to a worker. */
export type Step = { [Name in keyof Passes]: [Name, ...AfterCount<Passes[Name]>] }[keyof Passes];

/** Steps that are ready to run on the first `count` events. */
export type Routine = (count: number) => void;

type Pass = (...args: number[]) => unknown;

/** Spelling the arguments out is faster than spreading them. No pass takes more than ten, and each ignores the rest. */
function bindStep(
  pass: Pass,
  [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0, j = 0]: number[],
): Routine {
  return (count) => pass(count, a, b, c, d, e, f, g, h, i, j);
}

export function bindSteps(kernel: Kernel, steps: readonly Step[]): Routine {
  const routines = steps.map(([name, ...args]) => bindStep(kernel.passes[name] as Pass, args));
  return (count) => {
    for (let i = 0; i < routines.length; i++) routines[i](count);
  };
}
