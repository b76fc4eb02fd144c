import { existsSync } from "node:fs";
import type { Batch } from "../../columnar/vector.js";
import { AnalysisException, messageOf, SparkError } from "../../errors.js";
import type { Settings } from "../../settings.js";
import type { SaveMode } from "../../syntax/statement.js";
import { NullType, StructField, StructType } from "../../types/data-type.js";
import { containsType } from "../../types/families.js";
import { arrowOutput } from "../arrow/write.js";
import { findFormat } from "../index.js";
import type { Options } from "../options.js";
import { parquetOutput } from "../parquet/write.js";
import { checkDistinctNames, unsupportedColumn } from "../schema.js";
import { csvOutput, jsonOutput, textOutput } from "./lines.js";
import type { OutputFormat } from "./output.js";
import { partitioningOf } from "./partitioning.js";
import { PartFiles } from "./parts.js";
import { Job } from "./staging.js";
import { checkFolder, checkReplaceable, commit, type Effect, pathExists, targetOf } from "./target.js";

export interface FileWrite {
  readonly format: string;
  readonly path: string;
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
  readonly options: Options;
  readonly schema: StructType;
  /** The files that the query reads. */
  readonly inputs: readonly string[];
  /** Runs the query. It is not called when there is nothing to do. */
  rows(): Iterable<Batch>;
}

const OUTPUTS: ReadonlyMap<string, OutputFormat> = new Map([
  ["arrow", arrowOutput],
  ["csv", csvOutput],
  ["json", jsonOutput],
  ["parquet", parquetOutput],
  ["text", textOutput],
]);

/** Writes a folder of files as Spark lays it out. Either all of the write happens or none of it does. */
export function writeFiles(write: FileWrite, settings: Settings): void {
  const { schema, options, mode, partitionBy } = write;
  const [, format] = findFormat(write.format, OUTPUTS, "writing");
  const partitioning = partitioningOf(schema, partitionBy, options, settings);
  checkSchema(format, schema, partitioning.stored, settings);
  const output = format.prepare(partitioning.stored, options, settings);
  const mostRows = options.number("maxRecordsPerFile", settings.integer("spark.sql.files.maxRecordsPerFile", 0));
  if (!Number.isInteger(mostRows)) throw options.invalid("maxRecordsPerFile", "a whole number");
  const effect = effectOf(write, settings);
  const target = targetOf(write.path);
  let job: Job | undefined;
  let parts: PartFiles | undefined;
  try {
    Job.recover(target);
    const isThere = existsSync(target);
    if (isThere && mode === "ignore") return;
    if (isThere && mode === "error") throw pathExists(target);
    if (effect === "replace") checkReplaceable(target, write.inputs);
    else checkFolder(target);
    job = Job.start(target, isThere && effect !== "replace");
    parts = new PartFiles(job.staged, output, mostRows > 0 ? mostRows : Number.POSITIVE_INFINITY);
    if (partitionBy.length === 0) parts.part("");
    for (const batch of write.rows()) for (const [folder, rows] of partitioning.split(batch)) parts.add(folder, rows);
    parts.finish();
    commit(job, parts.written, effect);
  } catch (cause) {
    if (cause instanceof SparkError) throw cause;
    const message = `Cannot write ${target}: ${messageOf(cause)}. Nothing was replaced or added.`;
    throw new SparkError("TASK_WRITE_FAILED", message, { cause });
  } finally {
    parts?.release();
    job?.close();
  }
}

function effectOf({ mode, options, partitionBy }: FileWrite, settings: Settings): Effect {
  if (mode !== "overwrite") return mode === "append" ? "append" : "create";
  const name = "partitionOverwriteMode";
  const chosen = (options.text(name) ?? settings.get(`spark.sql.sources.${name}`) ?? "static").toLowerCase();
  if (chosen !== "static" && chosen !== "dynamic") throw options.invalid(name, "static or dynamic");
  return chosen === "dynamic" && partitionBy.length > 0 ? "replacePartitions" : "replace";
}

function checkSchema(format: OutputFormat, schema: StructType, stored: StructType, settings: Settings): void {
  if (containsType(schema, (type) => type.kind === "struct" && type.length === 0)) {
    const message = `${format.name} files cannot hold rows or structs that have no columns.`;
    throw new AnalysisException("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", message);
  }
  const unfit = stored.fields.find(({ dataType }) => containsType(dataType, (type) => !format.holds(type)));
  if (unfit) throw unsupportedColumn(format.name, unfit);
  if (format.needsDistinctNames === "nested") checkDistinctNames(schema, settings);
  else if (format.needsDistinctNames) {
    checkDistinctNames(new StructType(schema.names.map((name) => new StructField(name, NullType))), settings);
  }
}
