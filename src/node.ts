// The part of the library that needs files.
export { writeReport } from "./figures/node/report.js";
export type { Format } from "./formats/choice.js";
export { type AnalyzeOptions, analyze } from "./run/node/read/analyze.js";
export { merge } from "./run/node/read/merge.js";
export { type WriteOptions, write } from "./run/node/write/write.js";
