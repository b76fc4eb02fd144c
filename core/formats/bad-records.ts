import { AnalysisException, SparkError } from "../errors.js";
import type { Settings } from "../settings.js";
import type { StructField, StructType } from "../types/data-type.js";
import type { Cells } from "./columns/cells.js";
import type { TextInput } from "./files/input.js";
import type { Options } from "./options.js";
import { patternOption } from "./parse-values.js";
import type { Warnings } from "./warnings.js";

export type ParseMode = "PERMISSIVE" | "DROPMALFORMED" | "FAILFAST";

/** As in Spark, a mode that is unknown is PERMISSIVE. */
export function parseMode(options: Options): ParseMode {
  const mode = options.text("mode")?.toUpperCase();
  return mode === "DROPMALFORMED" || mode === "FAILFAST" ? mode : "PERMISSIVE";
}

export function corruptColumnName(options: Options, settings: Settings): string {
  return (
    options.text("columnNameOfCorruptRecord") ??
    settings.get("spark.sql.columnNameOfCorruptRecord") ??
    "_corrupt_record"
  );
}

/** The position of the column that takes the text of malformed records, or -1. */
export function corruptColumn(schema: StructType, options: Options, settings: Settings): number {
  const name = corruptColumnName(options, settings);
  const position = schema.names.indexOf(name);
  if (position < 0 || schema.fields[position].dataType.kind === "string") return position;
  const message = `The column ${name} takes the text of malformed records, so its type must be STRING.`;
  throw new AnalysisException("INVALID_CORRUPT_RECORD_TYPE", message);
}

export function excerpt(text: string): string {
  return text.length > 120 ? `${text.slice(0, 120)}...` : text;
}

/** Why a value does not fit its column, and the option that may help. */
export function misfit(text: string, { name, dataType }: Pick<StructField, "name" | "dataType">): string {
  const option = patternOption(dataType);
  const advice = option ? ` (see the ${option} option)` : "";
  return `${excerpt(text)} does not fit ${name} ${dataType.sql()}${advice}`;
}

export function malformedRecord(place: string, reason: string): SparkError {
  const message = `The record ${place} is malformed: ${reason}. With mode=PERMISSIVE, what cannot be read is null.`;
  return new SparkError("MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION", message);
}

/** What becomes of the faults that one scan meets. */
export interface FaultPolicy {
  /** Gives the rows of the block to leave out. */
  handle(cells: Cells, input: TextInput): number[];
  finish?(complete: boolean): void;
}

/** Applies the parse mode, and warns once with the count and the first place. */
export class BadRecords implements FaultPolicy {
  #count = 0;
  #dropped = 0;
  #first: (() => string) | undefined;

  constructor(
    private readonly mode: ParseMode,
    private readonly warnings: Warnings,
  ) {}

  handle(cells: Cells, input: TextInput): number[] {
    const dropped: number[] = [];
    for (const [row, { reason, tolerated }] of [...cells.faults].sort(([a], [b]) => a - b)) {
      const offset = input.offset + cells.rowStarts[row];
      if (this.mode === "FAILFAST" && !tolerated) {
        const cause = malformedRecord(`at ${input.place(offset)}`, reason);
        throw new SparkError("FAILED_READ_FILE.NO_HINT", cause.message, { cause });
      }
      if (this.mode === "DROPMALFORMED" && !tolerated) dropped.push(row);
      this.#first ??= () => `${input.place(offset)}: ${reason}`;
    }
    this.#count += cells.faults.size;
    this.#dropped += dropped.length;
    return dropped;
  }

  finish(complete: boolean): void {
    const first = this.#first;
    if (!first) return;
    const count = `${complete ? "" : "At least "}${this.#count} malformed ${this.#count === 1 ? "record" : "records"}`;
    const fate = this.#dropped > 0 ? `${this.#dropped} dropped` : "read as far as possible";
    this.warnings.warn("MALFORMED_RECORDS", () => `${count}, ${fate}. The first is at ${first()}.`);
  }
}
