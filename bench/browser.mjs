// Chromium against Node on as many threads, the playground's longest stall, and the size of the core.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { summarize } from "../dist/index.js";
import { HYPERTRITON } from "./decays.mjs";

const EVENTS_A_THREAD = 2e7;
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const built = (name) => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));

function findChromium() {
  const search = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  return process.env.CHROMIUM ?? spawnSync("sh", ["-c", search], { encoding: "utf8" }).stdout?.trim();
}

async function rateRows(page, measure, threads) {
  const request = [HYPERTRITON, { events: threads * EVENTS_A_THREAD, seed: 1, threads }];
  const where = `${threads} thread${threads > 1 ? "s" : ""}`;
  const inPage = async (args) => (await (await import("./raubold.js")).summarize(...args)).events;
  const node = await measure(`Node, ${where}`, request[1].events, () => summarize(...request));
  const browser = await measure(`Chromium, ${where}`, request[1].events, () => page.evaluate(inPage, request));
  return [
    { name: `summarize in Node, ${where}`, value: node.rate, unit: "M/s" },
    { name: `summarize in Chromium, ${where}`, value: browser.rate, unit: "M/s" },
    { name: `Chromium against Node, ${where}`, value: (100 * browser.rate) / node.rate, unit: "%", target: 80 },
  ];
}

/** Runs in the page: the longest wait between two frames, from pressing Run to the end. */
async function longestStall() {
  document.getElementById("events").value = "1e8";
  document.getElementById("run").click();
  let longest = 0;
  do {
    const before = performance.now();
    await new Promise(requestAnimationFrame);
    longest = Math.max(longest, performance.now() - before);
  } while (document.getElementById("stop").ariaDisabled === "false");
  if (document.getElementById("count").textContent !== "100,000,000") throw new Error("The run did not finish.");
  return longest;
}

export default async function ({ measure }) {
  const size = gzipSync(readFileSync(built("browser/raubold.js"))).length / 1e3;
  const rows = [{ name: "browser core, gzipped", value: size, unit: "kB", target: 60, atMost: true }];
  const executablePath = findChromium();
  if (!executablePath) {
    console.warn("Skipping the browser's rates, which need Chromium on PATH or named by CHROMIUM.");
    return rows;
  }
  const browser = await chromium.launch({ executablePath, args: QUIET });
  const server = spawn(process.execPath, [built("cli.js"), "serve", "--port", "0"]);
  try {
    const address = `${await once(server.stdout, "data")}`.trim();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(`${address}#${new URLSearchParams({ decay: HYPERTRITON, events: "1e5", seed: 1 })}`);
    await page.locator("#status", { hasText: "Done" }).waitFor();
    for (const threads of new Set([1, availableParallelism()])) rows.push(...(await rateRows(page, measure, threads)));
    const stall = await page.evaluate(longestStall);
    return [...rows, { name: "playground, longest stall in 1e8 events", value: stall, unit: "ms", atMost: true }];
  } finally {
    server.kill();
    await browser.close();
  }
}
