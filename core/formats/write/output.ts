import type { Batch } from "../../columnar/vector.js";
import { notImplemented, SparkError } from "../../errors.js";
import type { Settings } from "../../settings.js";
import type { DataType, StructType } from "../../types/data-type.js";
import type { Options } from "../options.js";
import type { OutputFile } from "./output-file.js";

/** A format that can be written. */
export interface OutputFormat {
  readonly name: string;
  /** Asked of a column's type and of every type within it. */
  holds(type: DataType): boolean;
  readonly needsDistinctNames?: "columns" | "nested";
  /** Checks the options before anything is written. Partition columns are not in `schema`. */
  prepare(schema: StructType, options: Options, settings: Settings): Output;
}

export interface Output {
  readonly extension: string;
  /** About how many bytes of rows to gather before they are written. */
  readonly bufferBytes: number;
  start(file: OutputFile): Encoder;
}

/** Writes one file. */
export interface Encoder {
  write(batches: readonly Batch[]): void;
  finish(): void;
}

export const UNCOMPRESSED = ["none", "uncompressed"];

/** `others` are codecs that the format has and we lack. */
export function chooseCodec<T>(name: string, codecs: ReadonlyMap<string, T>, others: readonly string[]): T {
  const codec = codecs.get(name.toLowerCase());
  if (codec !== undefined) return codec;
  const advice = `Use one of ${[...codecs.keys()].join(", ")}.`;
  if (others.includes(name.toLowerCase())) throw notImplemented(`writing this format with ${name} compression`, advice);
  throw new SparkError(
    "CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION",
    `There is no codec '${name}'. ${advice}`,
  );
}
