import { messageOf, notImplemented, SparkError } from "../../errors.js";
import type { BinaryFile } from "../files/binary.js";
import { decodeStruct, encodeStruct, KIND, Struct } from "./thrift.js";

/** The numbers that the Parquet format gives the fields of a footer's parts. */
export const FILE = { version: 1, schema: 2, rows: 3, groups: 4, properties: 5, createdBy: 6, columnOrders: 7 };
export const GROUP = { chunks: 1, bytes: 2, rows: 3 };
export const CHUNK = { path: 1, offset: 2, details: 3 };
export const DETAILS = {
  type: 1,
  encodings: 2,
  path: 3,
  codec: 4,
  values: 5,
  unpackedBytes: 6,
  bytes: 7,
  dataOffset: 9,
  dictionaryOffset: 11,
  statistics: 12,
  pageCounts: 13,
};

export const MAGIC = Buffer.from("PAR1");
/** The footer's length and the closing magic. */
const TAIL_BYTES = 8;

export const SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";
export const SPARK_VERSION = "org.apache.spark.version";

export function readFooter(file: Pick<BinaryFile, "path" | "size" | "read">): Struct {
  const tail = file.size >= MAGIC.length + TAIL_BYTES ? file.read(file.size - TAIL_BYTES, TAIL_BYTES) : undefined;
  if (tail?.toString("latin1", 4) === "PARE") throw notImplemented("encrypted Parquet files");
  try {
    if (!tail?.subarray(4).equals(MAGIC)) throw new Error("it is in another format, or is cut short");
    const length = tail.readUInt32LE();
    return decodeStruct(file.read(file.size - TAIL_BYTES - length, length));
  } catch (cause) {
    const message = `Cannot read ${file.path} as Parquet: ${messageOf(cause)}.`;
    throw new SparkError("FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER", message, { cause });
  }
}

export function propertiesOf(footer: Struct): Map<string | undefined, string> {
  return new Map(footer.structs(FILE.properties).map((pair) => [pair.text(1), pair.text(2) ?? ""]));
}

/** The bytes that end a file of these row groups. `base` gives the rest of the footer. */
export function footerBytes(base: Struct, groups: readonly Struct[], properties: Record<string, string>): Buffer {
  const pairs = Object.entries(properties).map(([key, value]) => new Struct().setText(1, key).setText(2, value));
  const rows = groups.reduce((sum, group) => sum + (group.number(GROUP.rows) ?? 0), 0);
  const footer = encodeStruct(
    base.set(FILE.rows, KIND.i64, rows).setStructs(FILE.groups, groups).setStructs(FILE.properties, pairs),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32LE(footer.length);
  return Buffer.concat([footer, length, MAGIC]);
}

/** Where a column chunk lies in its file, and its description once it has been moved to `position` in another. */
export function movedChunk(chunk: Struct, position: number): { start: number; length: number; moved: Struct } {
  const details = chunk.struct(CHUNK.details);
  if (!details || chunk.text(CHUNK.path)) throw notImplemented("Parquet columns that are encrypted or in another file");
  const data = details.number(DETAILS.dataOffset) ?? 0;
  // Some writers put 0 for an offset that does not apply.
  const dictionary = details.number(DETAILS.dictionaryOffset) ?? 0;
  const hasDictionary = dictionary > 0 && (dictionary < data || data === 0);
  const start = hasDictionary ? dictionary : data;
  const kept = details.only(...Object.values(DETAILS).filter((id) => id !== DETAILS.dictionaryOffset));
  kept.set(DETAILS.dataOffset, KIND.i64, position + Math.max(0, data - start));
  if (hasDictionary) kept.set(DETAILS.dictionaryOffset, KIND.i64, position);
  const moved = new Struct().set(CHUNK.offset, KIND.i64, 0).set(CHUNK.details, KIND.struct, kept);
  return { start, length: details.number(DETAILS.bytes) ?? 0, moved };
}
