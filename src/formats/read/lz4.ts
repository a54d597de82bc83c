// The LZ4 frame format, in which pandas and pyarrow compress Arrow files by default. Its blocks may refer back to
// earlier ones, which the block decoder of hyparquet-compressors cannot follow.
import { viewOf } from "./table.js";

const MAGIC = 0x184d2204;
const [HAS_BLOCK_SUMS, HAS_SIZE] = [0x10, 0x08];
const SHORTEST_MATCH = 4;

/** Appends a block to the `filled` bytes of `out`, and returns their new number. */
function unpackBlock(block: Uint8Array, out: Uint8Array, filled: number): number {
  let [from, to] = [0, filled];
  function lengthOf(nibble: number): number {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[from++] === 255) length += block[from];
    return length;
  }
  while (from < block.length) {
    const token = block[from++];
    const literals = lengthOf(token >> 4);
    out.set(block.subarray(from, from + literals), to);
    from += literals;
    to += literals;
    if (from >= block.length) break;
    const distance = block[from++] | (block[from++] << 8);
    const end = to + lengthOf(token & 15) + SHORTEST_MATCH;
    if (distance === 0 || distance > to || !(end <= out.length)) throw new Error("an LZ4 match is out of range");
    for (; to < end; to++) out[to] = out[to - distance];
  }
  return to;
}

export function unpackLz4Frame(frame: Uint8Array, length: number): Uint8Array {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("no LZ4 frame starts here");
  const flags = frame[4];
  const out = new Uint8Array(length);
  let filled = 0;
  for (let at = flags & HAS_SIZE ? 15 : 7; view.getUint32(at, true) !== 0; ) {
    const word = view.getInt32(at, true);
    const block = frame.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    // The sign marks a block that is stored as it is.
    if (word < 0) out.set(block, filled);
    filled = word < 0 ? filled + block.length : unpackBlock(block, out, filled);
    at += 4 + block.length + (flags & HAS_BLOCK_SUMS ? 4 : 0);
  }
  return out.subarray(0, filled);
}
