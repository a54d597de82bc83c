import { Decoders } from "./decoders.js";
import type { Piece, RowReader, Table } from "./table.js";

/** Rows are passed over this many at a time. */
const SKIP_ROWS = 4096;

/** Reads any rows of some columns on the caller's thread. Going back starts the table again. */
export class Cursor {
  private readonly table: Table;
  private readonly columns: readonly number[];
  private readonly decoders = new Decoders();
  private pieces: AsyncIterator<Piece> | undefined;
  private reader: RowReader | undefined;
  /** The next row, and the row at which its piece ends. */
  private row = 0;
  private end = 0;

  constructor(table: Table, columns: readonly number[]) {
    this.table = table;
    this.columns = columns;
  }

  /** One array for each column. The rows must exist. */
  async read(first: number, count: number): Promise<Float64Array[]> {
    if (first < this.row) await this.close();
    const stride = first > this.row ? Math.max(count, SKIP_ROWS) : count;
    const target = new Float64Array(stride * this.columns.length);
    while (count > 0 && this.row < first + count) {
      if (this.row === this.end) await this.moveTo(Math.max(first, this.row));
      const goal = this.row < first ? Math.min(first, this.row + SKIP_ROWS) : first + count;
      const rows = Math.min(goal, this.end) - this.row;
      const places = this.columns.map((_, k) => k * stride + Math.max(this.row - first, 0));
      this.reader?.(target, places, rows);
      this.row += rows;
    }
    return this.columns.map((_, k) => target.subarray(k * stride, k * stride + count));
  }

  async close(): Promise<void> {
    await this.pieces?.return?.();
    [this.pieces, this.reader, this.row, this.end] = [undefined, undefined, 0, 0];
  }

  /** To the start of the piece that holds a row. */
  private async moveTo(row: number): Promise<void> {
    this.pieces ??= this.table.pieces(this.columns)[Symbol.asyncIterator]();
    let piece: Piece;
    do piece = (await this.pieces.next()).value;
    while (piece.first + piece.count <= row);
    this.reader = (await this.decoders.prepare(piece, this.table.bytes))();
    [this.row, this.end] = [piece.first, piece.first + piece.count];
  }
}

/** The first `count` rows, or all if there are fewer. */
export async function firstRows(table: Table, columns: readonly number[], count: number): Promise<Float64Array[]> {
  const cursor = new Cursor(table, columns);
  return cursor.read(0, Math.min(count, table.rows)).finally(() => cursor.close());
}
