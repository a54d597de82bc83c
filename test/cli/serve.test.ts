import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startServe, useSite } from "../browser/support.ts";
import { ROOT, raubold } from "../support/command.ts";

const FOLDER = join(ROOT, "dist/browser");
const site = useSite(startServe);

/** Sends the path as it is, where fetch() would tidy it first. */
async function statusOf(path, method = "GET") {
  const [response] = await once(request(site.address, { path, method }).end(), "response");
  return response.resume().statusCode;
}

test("serves each of the playground's files on loopback", async () => {
  expect(site.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const name of readdirSync(FOLDER))
    expect(await (await fetch(site.address + name)).text()).toBe(readFileSync(join(FOLDER, name), "utf8"));
  expect((await fetch(`${site.address}?from=mail`)).headers.get("content-type")).toMatch(/^text\/html/);
});

test("serves nothing else, and lives on", async () => {
  for (const path of ["/../cli.js", "/..%2fcli.js", "/%2e%2e/cli.js", "/..\\cli.js", "//", "/%", "/%00", "/__proto__"])
    expect(await statusOf(path), path).toBe(404);
  expect(await statusOf("/", "POST")).toBe(405);
  expect(await statusOf("/", "HEAD")).toBe(200);
});

test("says so when its port is taken", () => {
  const { port } = new URL(site.address);
  const { status, stdout, stderr } = raubold(["serve", "--port", port]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(new RegExp(`^raubold: Port ${port} is taken; .*--port.*\n$`));
});

test.each(["65536", "-1", "80.5", "http"])("refuses the port %s", (port) => {
  const { status, stderr } = raubold(["serve", "--port", port]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^raubold: --port takes .*\n$/);
});
