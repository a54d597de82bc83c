// The Arrow IPC file format. The library encodes the messages; its own writer would omit the opening schema.
import { MetadataVersion } from "apache-arrow/enum";
import { FileBlock, Footer } from "apache-arrow/ipc/metadata/file";
import { BufferRegion, FieldNode, Message, RecordBatch } from "apache-arrow/ipc/metadata/message";
import { Field, Schema } from "apache-arrow/schema";
import { Float64 } from "apache-arrow/type";
import { type ColumnWriter, type Contents, RECORD_KEY } from "./writer.js";

const MAGIC = new TextEncoder().encode("ARROW1");
const CONTINUATION = -1;
/** Blanks after the opening record, which its totals take up at the end. */
const ROOM_FOR_TOTALS = 640;

function integers(...values: number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(values).buffer);
}

/** A message with its prefix, padded to 8 bytes, after `offset` bytes that are left free. */
function framed(message: Message, offset = 0): Uint8Array {
  const encoded = Message.encode(message);
  const length = Math.ceil(encoded.length / 8) * 8;
  const bytes = new Uint8Array(offset + 8 + length);
  bytes.set(integers(CONTINUATION, length), offset);
  bytes.set(encoded, offset + 8);
  return bytes;
}

export function arrowWriter({ names, record: opening }: Contents): ColumnWriter {
  const fields = names.map((name) => new Field(name, new Float64(), false));
  const schemaWith = (record: string): Schema =>
    new Schema(fields, new Map([[RECORD_KEY, record.padEnd(opening.length + ROOM_FOR_TOTALS)]]));
  function headWith(record: string): Uint8Array {
    const bytes = framed(Message.from(schemaWith(record)), 8);
    bytes.set(MAGIC);
    return bytes;
  }

  const head = headWith(opening);
  const blocks: FileBlock[] = [];
  let position = head.length;
  return {
    head,
    frame(count, columns) {
      const size = 8 * count;
      const nodes = names.map(() => new FieldNode(count, 0));
      // Each column has an empty bitmap of nulls, and its values.
      const regions = names.flatMap((_, k) => [new BufferRegion(k * size, 0), new BufferRegion(k * size, size)]);
      const bodyLength = names.length * size;
      const header = framed(Message.from(new RecordBatch(count, nodes, regions, null), bodyLength));
      blocks.push(new FileBlock(header.length, bodyLength, position));
      position += header.length + bodyLength;
      return [header, ...columns];
    },
    finish(record) {
      const footer = Footer.encode(new Footer(schemaWith(record), MetadataVersion.V5, blocks, []));
      return { tail: [integers(CONTINUATION, 0), footer, integers(footer.length), MAGIC], head: headWith(record) };
    },
  };
}
