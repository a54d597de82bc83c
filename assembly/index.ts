// The passes of the kernel. src/kernel/kernel.ts documents each one; src/kernel/twin/ mirrors this folder.
//
// Every hot loop tests at its end. V8 moves constants and other invariants out of a loop only if its body is sure to
// run; in a for loop it works them out again in each round, divisions included.
export * from "./arithmetic";
export * from "./binning";
export * from "./directions";
export * from "./elementary";
export { boost, splitAtRest, splitInFlight } from "./kinematics";
export * from "./masses";
export * from "./random";
export * from "./selection";
export * from "./tally";
