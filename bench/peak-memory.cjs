// Preloaded into the command: reports its peak resident memory, in kB, on file descriptor 3.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}`));
}
