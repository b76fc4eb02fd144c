import type { Batch } from "../columnar/vector.js";
import type { Settings } from "../settings.js";
import type { StructType } from "../types/data-type.js";
import type { Options } from "./options.js";
import type { Warnings } from "./warnings.js";

/** What a format is given to open. Partition columns are not its concern, and are not in `schema`. */
export interface FileRead {
  readonly files: readonly string[];
  readonly options: Options;
  readonly settings: Settings;
  readonly schema: StructType | undefined;
  readonly warnings: Warnings;
  /** The input is small enough that columns decoded while inferring the schema are worth keeping. */
  readonly small: boolean;
}

/** So many rows in a row come from the file at this position. */
export type FileRun = readonly [file: number, rows: number];

export interface FileBatch extends Batch {
  readonly runs: readonly FileRun[];
}

/** The rows of all the files of one read. */
export interface FileTable {
  readonly schema: StructType;
  /** Yields distinct columns, in the given order. A dictionary may grow while later batches are read. */
  scan(columns: readonly number[]): Iterable<FileBatch>;
  /** Whether these columns come out the same, batch for batch, whichever others are read with them. */
  independent(columns: readonly number[]): boolean;
}

/** The result of a whole scan. */
export interface Decoded {
  readonly columns: readonly number[];
  readonly batches: readonly FileBatch[];
}

export interface FileFormat {
  /** `decoded` has the columns that inference had to read anyway. */
  open(read: FileRead): { readonly table: FileTable; readonly decoded?: Decoded };
  /** Whether a schema can be had when there are no files. */
  readonly hasFixedSchema?: boolean;
  /** Whether files may be much smaller than their decoded columns. */
  readonly isPacked?: boolean;
}
