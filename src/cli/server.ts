// Serves the files of one folder on loopback.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join } from "node:path";
import { RauboldError } from "../errors/error.js";

export const LOOPBACK = "127.0.0.1";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

function refusal({ code, message }: NodeJS.ErrnoException, port: number): RauboldError {
  const advice = "choose another with --port, or give --port 0 for any free one";
  if (code === "EADDRINUSE") return new RauboldError("BAD_OPTION", `Port ${port} is taken; ${advice}.`);
  if (code === "EACCES") return new RauboldError("BAD_OPTION", `Port ${port} needs special rights; ${advice}.`);
  return new RauboldError("IO_FAILED", `The server did not start: ${message}`);
}

/** The files are read once, so no request ever names a path on the disk. */
export function serveFolder(folder: string, port: number): Promise<Server> {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const server = createServer(({ method, url = "" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const content = files.get(path);
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!content) return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    const headers = {
      "Content-Type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`,
      "Content-Length": content.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    };
    return response.writeHead(200, headers).end(content);
  });
  return new Promise((resolve, reject) => {
    server.once("error", (error) => reject(refusal(error, port)));
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}
