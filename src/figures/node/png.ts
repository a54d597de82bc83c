// SVG to PNG by resvg, with a font of its own, so that the picture is the same on every machine.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

/** 300 dots an inch at a width of 11 cm. */
const ZOOM = 2;

let fonts: Promise<Uint8Array[]> | undefined;

async function start(): Promise<Uint8Array[]> {
  const read = (name: string): Promise<Uint8Array<ArrayBuffer>> =>
    readFile(createRequire(import.meta.url).resolve(name));
  await initWasm(await read("@resvg/resvg-wasm/index_bg.wasm")).catch((error: Error) => {
    // The caller's own code may have started it.
    if (!/already initialized/i.test(error.message)) throw error;
  });
  return Promise.all(["DejaVuSans", "DejaVuSans-Oblique"].map((name) => read(`dejavu-fonts-ttf/ttf/${name}.ttf`)));
}

export async function toPng(svg: string): Promise<Uint8Array> {
  fonts ??= start();
  const font = { fontBuffers: await fonts, defaultFontFamily: "DejaVu Sans" };
  const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: ZOOM } });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
