// The Arrow library believes the length of every list in a header, so one damaged byte can exhaust the memory.
// This walks a header's FlatBuffer first; the field numbers are those of Arrow's File.fbs, Message.fbs and Schema.fbs.
import { viewOf } from "./table.js";

/** By field number: a table, a list of tables, or a list of items of so many bytes. */
interface Shape {
  [field: number]: { table: Shape } | { list: Shape } | number;
}

const PAIRS = { list: {} };
const FIELD: Shape = { 6: PAIRS };
FIELD[5] = { list: FIELD };
const SCHEMA: Shape = { 1: { list: FIELD }, 2: PAIRS };

export const FOOTER: Shape = { 1: { table: SCHEMA }, 2: 24, 3: 24 };
export const MESSAGE: Shape = { 4: PAIRS };
export const SCHEMA_MESSAGE: Shape = { 2: { table: SCHEMA } };
export const BATCH_MESSAGE: Shape = { 2: { table: { 1: 16, 2: 16, 4: 8 } } };

/** Returns `header`, or throws if a list in it runs past its end. */
export function withinBounds(header: Uint8Array, root: Shape): Uint8Array {
  const view = viewOf(header);
  const follow = (at: number): number => at + view.getUint32(at, true);
  function visit(table: number, shape: Shape): void {
    const offsets = table - view.getInt32(table, true);
    for (const [field, kind] of Object.entries(shape)) {
      const slot = 4 + 2 * Number(field);
      const offset = slot < view.getInt16(offsets, true) ? view.getInt16(offsets + slot, true) : 0;
      if (offset === 0) continue;
      const start = follow(table + offset);
      if (kind.table) {
        visit(start, kind.table);
        continue;
      }
      const length = view.getUint32(start, true);
      if (start + 4 + length * (kind.list ? 4 : kind) > header.length) throw new Error("a list outruns its header");
      for (let k = 1; kind.list && k <= length; k++) visit(follow(start + 4 * k), kind.list);
    }
  }
  visit(follow(0), root);
  return header;
}
