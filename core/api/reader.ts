import { invalidArgument, notImplemented } from "../errors.js";
import { describeValue, entriesOf } from "../interop/objects.js";
import type { StructType } from "../types/data-type.js";
import { toSchema } from "../types/ddl.js";
import { type DataFrame, dataFrame } from "./dataset.js";
import { DatasetActions } from "./dataset-actions.js";
import type { SparkSession } from "./session.js";

/** The value of a reader's or a writer's option. */
export type OptionValue = string | number | bigint | boolean;
/** Options by name. */
export type Options = Readonly<Record<string, OptionValue | undefined>> | ReadonlyMap<string, OptionValue>;

export function optionEntries(options: Options): [string, OptionValue][] {
  return entriesOf(options).filter((entry): entry is [string, OptionValue] => entry[1] !== undefined);
}

/** Files, folders or globs, and last, as in PySpark, an object of options. */
type Paths = (string | readonly string[] | Options)[];

/** `spark.read`: loads files as a DataFrame. */
export class DataFrameReader {
  readonly #session: SparkSession;
  readonly #options = new Map<string, string>();
  #format: string | undefined;
  #schema: StructType | undefined;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** The format that `load` reads; Parquet by default. */
  format(name: string): this {
    this.#format = name.toLowerCase();
    return this;
  }

  /** The columns to read, in place of inferring them. */
  schema(schema: StructType | string): this {
    this.#schema = toSchema(schema);
    return this;
  }

  /** Sets one of the format's options. Names ignore case. */
  option(key: string, value: OptionValue): this {
    this.#options.set(key.toLowerCase(), String(value));
    return this;
  }

  /** Sets several options. */
  options(options: Options): this {
    for (const [key, value] of optionEntries(options)) {
      if (key === "schema") this.schema(value as string);
      else this.option(key, value);
    }
    return this;
  }

  /** Reads files in the chosen format. */
  load(...paths: Paths): DataFrame {
    const names: string[] = [];
    for (const path of paths.flat()) {
      if (typeof path === "string") names.push(path);
      else if (path instanceof URL) names.push(path.href);
      else if (path instanceof DatasetActions)
        throw notImplemented("reading from a Dataset", "Use from_json or from_csv.");
      else if (typeof path === "object" && path !== null) this.options(path);
      else throw invalidArgument(`A path must be a string, not ${describeValue(path)}.`);
    }
    const options = new Map(this.#options);
    const path = options.get("path");
    options.delete("path");
    const format = this.#format ?? this.#session.engine.settings.get("spark.sql.sources.default") ?? "parquet";
    const all = path === undefined ? names : [path, ...names];
    return dataFrame(this.#session, { kind: "read", format, paths: all, options, schema: this.#schema });
  }

  /** Reads JSON, by default one record per line. */
  json(...paths: Paths): DataFrame {
    return this.format("json").load(...paths);
  }

  /** Reads CSV. Every column is a string unless there is a schema or the option `inferSchema`. */
  csv(...paths: Paths): DataFrame {
    return this.format("csv").load(...paths);
  }

  /** Reads lines of text into a column `value`. */
  text(...paths: Paths): DataFrame {
    return this.format("text").load(...paths);
  }

  /** Reads Parquet. */
  parquet(...paths: Paths): DataFrame {
    return this.format("parquet").load(...paths);
  }

  /** Reads a database's table, or `(SELECT ...)`. The local backends take `jdbc:sqlite:PATH`; a cluster takes any URL. */
  jdbc(url: string, table: string, properties: Options = {}): DataFrame {
    if (
      typeof url !== "string" ||
      typeof table !== "string" ||
      typeof properties !== "object" ||
      Array.isArray(properties)
    ) {
      const advice = "To split a read, set partitionColumn, lowerBound, upperBound and numPartitions there.";
      throw invalidArgument(`jdbc() takes a URL, a table's name and an object of options. ${advice}`);
    }
    return this.format("jdbc").options(properties).option("url", url).option("dbtable", table).load();
  }

  /** A table or view. */
  table(name: string): DataFrame {
    return this.#session.table(name);
  }
}
