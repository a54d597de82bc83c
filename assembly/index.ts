// The passes of the kernel. src/kernel/kernel.ts documents each one; src/kernel/twin/ mirrors this folder.
export * from "./arithmetic";
export * from "./directions";
export * from "./elementary";
export { boost, splitAtRest, splitInFlight } from "./kinematics";
export * from "./masses";
export * from "./random";
export * from "./selection";
export * from "./tally";
