import type { Kernel, Passes } from "./kernel.js";

type AfterCount<Pass> = Pass extends (count: number, ...args: infer Args) => unknown ? Args : never;

/** One call of a pass, as plain data that can be sent to a worker. */
export type Step = { [Name in keyof Passes]: [Name, ...AfterCount<Passes[Name]>] }[keyof Passes];

/** Steps that are ready to run on the first `count` events. */
export type Routine = (count: number) => void;

export function bindSteps(kernel: Kernel, steps: readonly Step[]): Routine {
  const passes = steps.map(([name]) => kernel.passes[name] as (...args: number[]) => unknown);
  const calls = steps.map(([, ...args]) => [0, ...args]);
  return (count) => {
    for (let i = 0; i < calls.length; i++) {
      calls[i][0] = count;
      passes[i](...calls[i]);
    }
  };
}
