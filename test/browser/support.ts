import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { CLI } from "../support/command.ts";
import { findOnPath, lacks } from "../support/tools.ts";

const CHROMIUM = process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

export const lacksChromium = () => lacks(CHROMIUM, "Chromium, on PATH or named by CHROMIUM");

/**
 * Starts Chromium for a suite, and gives a way to open pages. After each test, no page may have logged an error
 * that `allowed` does not match, or have asked anything of another origin.
 */
export function useChromium() {
  let browser: Browser;
  const contexts = [];
  const faults = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: CHROMIUM, args: QUIET });
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function open(address, { allowed, prepare, ...settings } = {}) {
    const context = await browser.newContext(settings);
    contexts.push(context);
    context.setDefaultTimeout(90_000);
    const page = await context.newPage();
    const workers = [];
    const requests = [];
    page.on("worker", (worker) => workers.push(worker.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("console", (message) => {
      if (message.type() === "error" && !allowed?.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      requests.push(request.url());
      if (new URL(request.url()).origin !== new URL(address).origin) faults.push(`request: ${request.url()}`);
    });
    await prepare?.(page);
    await page.goto(address);
    return { page, workers, requests };
  };
}

/** Keeps a server for a suite. The address is there once the tests begin. */
export function useSite(start) {
  const site = { address: "", close() {} };
  beforeAll(async () => void Object.assign(site, await start()));
  afterAll(() => site.close());
  return site;
}

/** A plain static host. A page's query may hold the Content-Security-Policy to send it with. */
export async function host(folder) {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const path = pathname.replace(/\/$/, "/index.html");
    const content = await readFile(join(folder, path)).catch(() => undefined);
    if (searchParams.has("policy")) response.setHeader("Content-Security-Policy", searchParams.get("policy"));
    response.setHeader("Content-Type", TYPES[extname(path)] ?? "text/plain");
    response.writeHead(content ? 200 : path === "/favicon.ico" ? 204 : 404).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}

/** Runs `raubold serve` on a free port. */
export async function startServe(cli = CLI) {
  const child = spawn(process.execPath, [cli, "serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  for await (const address of createInterface(child.stdout)) return { address, close: () => child.kill() };
  throw new Error("raubold serve printed no address.");
}
