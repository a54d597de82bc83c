// Parquet with plain encoding, whose pages are the doubles themselves. Compression saves nothing on random digits.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { type ColumnWriter, type Contents, RECORD_KEY } from "./writer.js";

type Metadata = Parameters<typeof writeMetadata>[1];

const MAGIC = new TextEncoder().encode("PAR1");

function pageHeader(count: number): Uint8Array {
  const writer = new ByteWriter(64);
  writePageHeader(writer, {
    type: "DATA_PAGE",
    uncompressed_page_size: 8 * count,
    compressed_page_size: 8 * count,
    data_page_header: {
      num_values: count,
      encoding: "PLAIN",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    },
  });
  return writer.getBytes();
}

export function parquetWriter({ names }: Contents): ColumnWriter {
  const groups: { position: number; count: number; chunkSize: number }[] = [];
  let position = MAGIC.length;

  function rowGroup({ position, count, chunkSize }: (typeof groups)[number]): Metadata["row_groups"][number] {
    const [rows, size] = [BigInt(count), BigInt(chunkSize)];
    return {
      num_rows: rows,
      total_byte_size: size * BigInt(names.length),
      columns: names.map((name, k) => ({
        file_offset: 0n,
        meta_data: {
          type: "DOUBLE",
          encodings: ["PLAIN"],
          path_in_schema: [name],
          codec: "UNCOMPRESSED",
          num_values: rows,
          total_uncompressed_size: size,
          total_compressed_size: size,
          data_page_offset: BigInt(position + k * chunkSize),
        },
      })),
    };
  }

  return {
    head: MAGIC,
    frame(count, columns) {
      const header = pageHeader(count);
      const chunkSize = header.length + 8 * count;
      groups.push({ position, count, chunkSize });
      position += names.length * chunkSize;
      return columns.flatMap((column) => [header, column]);
    },
    finish(record) {
      const writer = new ByteWriter();
      writeMetadata(writer, {
        version: 1,
        created_by: "raubold",
        schema: [
          { name: "events", num_children: names.length },
          ...names.map((name) => ({ name, type: "DOUBLE", repetition_type: "REQUIRED" }) as const),
        ],
        num_rows: BigInt(groups.reduce((sum, { count }) => sum + count, 0)),
        row_groups: groups.map(rowGroup),
        key_value_metadata: [{ key: RECORD_KEY, value: record }],
        metadata_length: 0,
      });
      return { tail: [writer.getBytes(), MAGIC] };
    },
  };
}
