import type { Batch } from "../columnar/vector.js";
import { AnalysisException } from "../errors.js";
import type { StructField, StructType } from "../types/data-type.js";
import { type BinaryFile, fromFile } from "./files/binary.js";
import type { FileBatch, FileFormat, FileRead } from "./format.js";
import { mergeStructs } from "./merge-schemas.js";

/** A binary format in which each file has its own schema. */
interface Codec {
  /** Whether the schema is that of all files together, rather than the first one's. */
  merges(read: FileRead): boolean;
  schemaOf(file: BinaryFile, read: FileRead): StructType;
  /** Finds the columns by name. One that the file lacks is null. */
  batchesOf(file: BinaryFile, wanted: readonly StructField[], read: FileRead): Iterable<Batch>;
}

export function selfDescribingFormat(codec: Codec): FileFormat {
  return {
    isPacked: true,
    open(read) {
      const schema = read.schema ?? schemaOfFiles(codec, read);
      function* scan(columns: readonly number[]): Generator<FileBatch> {
        const wanted = columns.map((column) => schema.fields[column]);
        // Spark passes over the empty files that failed jobs leave.
        const batchesOf = (file: BinaryFile) => (file.size === 0 ? [] : codec.batchesOf(file, wanted, read));
        for (const [index, path] of read.files.entries()) {
          for (const batch of fromFile(path, read, batchesOf)) yield { ...batch, runs: [[index, batch.length]] };
        }
      }
      return { table: { schema, scan, independent: () => true } };
    },
  };
}

function schemaOfFiles(codec: Codec, read: FileRead): StructType {
  let merged: StructType | undefined;
  const including = (file: BinaryFile) => {
    const schema = codec.schemaOf(file, read);
    return [merged ? mergeStructs(merged, schema, [], read.settings) : schema];
  };
  for (const path of read.files) {
    for (const schema of fromFile(path, read, including)) merged = schema;
    if (merged && !codec.merges(read)) break;
  }
  if (merged) return merged;
  throw new AnalysisException(
    "UNABLE_TO_INFER_SCHEMA",
    "None of the files can be read, so there is no schema to take.",
  );
}
