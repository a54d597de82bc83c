import type { ArrowPiece } from "./arrow-decoder.js";
import type { ParquetPiece } from "./parquet-decoder.js";
import { type Bytes, type Decoder, orDamaged, type Piece, type RowReader } from "./table.js";

async function decoderFor(piece: Piece): Promise<Decoder<never>> {
  if (piece.format === "csv") return (await import("./csv-decoder.js")).decodeCsv;
  if (piece.format === "arrow") return (await import("./arrow-decoder.js")).arrowDecoder(piece as ArrowPiece);
  return (await import("./parquet-decoder.js")).parquetDecoder(piece as ParquetPiece);
}

/** Decodes pieces of any format, one after another, and loads only the code that they need. */
export class Decoders {
  private readonly byKind = new Map<string, Promise<Decoder<never>>>();

  /** The piece is read from the moment that the returned function is called. */
  async prepare(piece: Piece, bytes: Bytes): Promise<() => RowReader> {
    const kind = `${piece.format} ${piece.codec}`;
    if (!this.byKind.has(kind)) this.byKind.set(kind, decoderFor(piece));
    const decode = (await this.byKind.get(kind)) as Decoder;
    return () => {
      const read = orDamaged(bytes.name, () => decode(piece, bytes));
      return (target, places, count) => orDamaged(bytes.name, () => read(target, places, count));
    };
  }
}
