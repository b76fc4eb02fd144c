import { arrowTable } from "../../arrow/encode.js";
import { arrow } from "../../arrow/library.js";
import type { Batch } from "../../columnar/vector.js";
import { notImplemented } from "../../errors.js";
import type { Settings } from "../../settings.js";
import {
  ArrayType,
  type DataType,
  IntegerType,
  LongType,
  MapType,
  StructField,
  StructType,
} from "../../types/data-type.js";
import { schemaText } from "../stored-schema.js";
import { chooseCodec, type OutputFormat } from "../write/output.js";
import {
  CHUNK,
  DETAILS,
  FILE,
  footerBytes,
  GROUP,
  MAGIC,
  movedChunk,
  readFooter,
  SPARK_SCHEMA,
  SPARK_VERSION,
} from "./footer.js";
import { type Library, withParquet } from "./library.js";
import { PHYSICAL_TYPES } from "./schema.js";
import type { Struct } from "./thrift.js";

type Codec = keyof Library["Compression"];

/** By Spark's name: parquet-wasm's, and the part of a file's name. */
const CODECS = new Map<string, readonly [Codec, string]>([
  ["none", ["UNCOMPRESSED", ""]],
  ["uncompressed", ["UNCOMPRESSED", ""]],
  ["snappy", ["SNAPPY", ".snappy"]],
  ["gzip", ["GZIP", ".gz"]],
  ["zstd", ["ZSTD", ".zstd"]],
  ["lz4_raw", ["LZ4_RAW", ".lz4raw"]],
  ["brotli", ["BROTLI", ".br"]],
]);

/** Settings that change what is stored, and the one value of each that is honoured. */
const FIXED_SETTINGS = {
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
  "spark.sql.parquet.writeLegacyFormat": "false",
};

export const parquetOutput: OutputFormat = {
  name: "Parquet",
  holds: (type) => type.kind !== "calendarInterval",
  needsDistinctNames: "nested",
  prepare(schema, options, settings) {
    checkSettings(settings);
    const chosen =
      options.text("compression", "parquet.compression") ?? settings.get("spark.sql.parquet.compression.codec");
    const [codec, mark] = chooseCodec(chosen ?? "snappy", CODECS, ["lz4", "lzo"]);
    const stored = storageType(schema) as StructType;
    // Spark takes a file with no version for one that may be in the legacy calendar.
    const properties = { [SPARK_VERSION]: "4.1.4", [SPARK_SCHEMA]: schemaText(schema) };
    return {
      extension: `${mark}.parquet`,
      bufferBytes: options.number("parquet.block.size", 64 * 2 ** 20),
      // parquet-wasm writes synchronously only whole files, so each row group is cut out of one.
      start(file) {
        const groups: Struct[] = [];
        let last: Struct | undefined;
        file.write(MAGIC);
        return {
          write(batches) {
            const { bytes, footer } = encode(batches, stored, codec);
            for (const group of footer.structs(FILE.groups)) {
              const chunks = group.structs(GROUP.chunks).map((chunk) => {
                const { start, length, moved } = movedChunk(chunk, file.size);
                file.write(bytes.subarray(start, start + length));
                return withSoundStatistics(moved);
              });
              groups.push(group.only(GROUP.bytes, GROUP.rows).setStructs(GROUP.chunks, chunks));
            }
            last = footer;
          },
          finish() {
            const base = (last ?? encode([], stored, codec).footer).only(...Object.values(FILE));
            file.write(footerBytes(base, groups, properties));
          },
        };
      },
    };
  },
};

/**
 * Spark's filters would skip rows of floating-point columns: by their maximum, which Arrow takes without NaN, and by
 * their dictionary, in which Spark tells -0.0 from 0.0. It searches a dictionary only when it has the page counts.
 */
function withSoundStatistics(chunk: Struct): Struct {
  const details = chunk.struct(CHUNK.details);
  const physical = PHYSICAL_TYPES[details?.number(DETAILS.type) ?? -1];
  if (physical !== "float" && physical !== "double") return chunk;
  for (const id of [DETAILS.statistics, DETAILS.pageCounts]) details?.fields.delete(id);
  return chunk;
}

function checkSettings(settings: Settings): void {
  for (const [key, honoured] of Object.entries(FIXED_SETTINGS)) {
    const value = settings.get(key) ?? honoured;
    if (value.toLowerCase() !== honoured.toLowerCase()) throw notImplemented(`${key}=${value}`, `Use ${honoured}.`);
  }
}

/** As in Spark, everything is nullable, and an interval is stored as its count. */
function storageType(type: DataType): DataType {
  if (type.kind === "array") return new ArrayType(storageType(type.elementType));
  if (type.kind === "map") return new MapType(storageType(type.keyType), storageType(type.valueType));
  if (type.kind === "struct") {
    return new StructType(type.fields.map(({ name, dataType }) => new StructField(name, storageType(dataType))));
  }
  return type.kind === "yearMonthInterval" ? IntegerType : type.kind === "dayTimeInterval" ? LongType : type;
}

function encode(batches: readonly Batch[], schema: StructType, codec: Codec): { bytes: Buffer; footer: Struct } {
  const ipc = arrow().tableToIPC(arrowTable(batches, schema), "stream");
  const written = withParquet(({ Table, WriterPropertiesBuilder, Compression, EnabledStatistics, writeParquet }) => {
    const properties = new WriterPropertiesBuilder()
      .setCompression(Compression[codec])
      // Spark cannot unpack a large dictionary page in LZ4.
      .setDictionaryEnabled(codec !== "LZ4_RAW")
      .setStatisticsEnabled(EnabledStatistics.Chunk);
    return writeParquet(Table.fromIPCStream(ipc), properties.build());
  });
  const bytes = Buffer.from(written.buffer, written.byteOffset, written.length);
  // A copy, so that the footer does not keep the row group in memory.
  const read = (start: number, length: number) => Buffer.from(bytes.subarray(start, start + length));
  return { bytes, footer: readFooter({ path: "the new row group", size: bytes.length, read }) };
}
