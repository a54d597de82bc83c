// The part of the library that needs files.
export type { Format } from "./formats/choice.js";
export { type WriteOptions, write } from "./run/node/write.js";
