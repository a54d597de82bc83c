import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { RauboldError } from "../../errors/error.js";
import { numberFlag } from "../flags.js";

const DEFAULT_PORT = 8123;
const LAST_PORT = 65535;

/** A browser shows up only where someone sits at this machine, and its failing to is no error. */
async function openBrowser(address: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  const desktops: Record<string, string> = { darwin: "open", win32: "explorer" };
  const opener = desktops[process.platform] ?? (DISPLAY || WAYLAND_DISPLAY ? "xdg-open" : undefined);
  if (!opener || SSH_CONNECTION || !process.stdout.isTTY) return;
  const { spawn } = await import("node:child_process");
  spawn(opener, [address], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

async function serve({ port, open }: { port: number; open: boolean }): Promise<void> {
  if (!Number.isInteger(port) || port < 0 || port > LAST_PORT)
    throw new RauboldError("BAD_OPTION", `--port takes a whole number from 0 to ${LAST_PORT}; got ${port}.`);
  const { LOOPBACK, serveFolder } = await import("../server.js");
  // The build puts this folder beside every chunk.
  const folder = fileURLToPath(new URL("./browser/", import.meta.url));
  const server = await serveFolder(folder, port);
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.log(address);
  console.error(`The playground is at that address until Ctrl-C. To host it elsewhere, copy the files in ${folder}`);
  if (open) await openBrowser(address);
}

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("open the playground, a page that generates and plots events live")
    .option("--port <N>", "the port on this machine's loopback; 0 for any free one", numberFlag("--port"), DEFAULT_PORT)
    .option("--no-open", "only print the address")
    .action(serve);
}
