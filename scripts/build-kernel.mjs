// Compiles assembly/ and embeds the binary in a module, so that one import serves Node, bundlers and workers.
import { writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";

export async function buildKernel() {
  let binary;
  const { error, stderr } = await asc.main(["--config", "asconfig.json", "--outFile", "kernel.wasm"], {
    writeFile: (_name, content) => {
      binary = Buffer.from(content);
    },
  });
  if (error) throw new Error(`${stderr}\n${error.message}`);
  await writeFile(
    "src/kernel/binary.generated.ts",
    `export const BINARY: Uint8Array<ArrayBuffer> = new Uint8Array([${binary.join()}]);\n`,
  );
}
