import { invalidArgument } from "../errors.js";
import { parseTableName } from "../parser/index.js";
import type { Engine } from "../session/engine.js";
import type { Relation } from "../syntax/relation.js";
import type { SaveMode, Write } from "../syntax/statement.js";
import { type Options, type OptionValue, optionEntries } from "./reader.js";

const MODES = new Map<string, SaveMode>([
  ["append", "append"],
  ["overwrite", "overwrite"],
  ["ignore", "ignore"],
  ["error", "error"],
  ["errorifexists", "error"],
  ["default", "error"],
]);

/** `df.write`: saves a Dataset to files or to a table. */
export class DataFrameWriter {
  readonly #engine: Engine;
  readonly #query: Relation;
  readonly #options = new Map<string, string>();
  #format: string | undefined;
  #mode: SaveMode = "error";
  #partitionBy: readonly string[] = [];

  /** @internal */
  constructor(engine: Engine, query: Relation) {
    this.#engine = engine;
    this.#query = query;
  }

  /** The format that `save` writes; Parquet by default. */
  format(name: string): this {
    this.#format = name.toLowerCase();
    return this;
  }

  /** What to do when the target exists: `error` (the default), `append`, `overwrite` or `ignore`. */
  mode(mode: string): this {
    const found = MODES.get(String(mode).toLowerCase());
    if (!found) throw invalidArgument(`There is no save mode '${mode}'. Use error, append, overwrite or ignore.`);
    this.#mode = found;
    return this;
  }

  /** Sets one of the format's options. Names ignore case. */
  option(key: string, value: OptionValue): this {
    this.#options.set(key.toLowerCase(), String(value));
    return this;
  }

  /** Sets several options. As in PySpark, `mode` and `partitionBy` may be among them. */
  options(options: Options): this {
    for (const [key, value] of optionEntries(options)) {
      if (key === "mode") this.mode(String(value));
      else if (key === "partitionBy") this.partitionBy(value as string);
      else this.option(key, value);
    }
    return this;
  }

  /** Writes one folder for each combination of these columns' values. */
  partitionBy(...columns: (string | readonly string[])[]): this {
    this.#partitionBy = columns.flat();
    return this;
  }

  /** Writes a folder of files in the chosen format. */
  save(path?: string, options: Options = {}): void {
    this.options(options);
    const target = path ?? this.#options.get("path");
    if (typeof target !== "string" && this.#format !== "jdbc" && this.#format !== "noop")
      throw invalidArgument("save() needs a path.");
    this.#options.delete("path");
    this.#write({ kind: "files", path: target });
  }

  /** Writes JSON Lines. */
  json(path: string, options?: Options): void {
    this.format("json").save(path, options);
  }

  /** Writes CSV. */
  csv(path: string, options?: Options): void {
    this.format("csv").save(path, options);
  }

  /** Writes a single string column as lines of text. */
  text(path: string, options?: Options): void {
    this.format("text").save(path, options);
  }

  /** Writes Parquet. */
  parquet(path: string, options?: Options): void {
    this.format("parquet").save(path, options);
  }

  /** Writes a table. When it appends, columns are matched by name. */
  saveAsTable(name: string): void {
    this.#write({ kind: "table", name: parseTableName(name, this.#engine.settings) });
  }

  /** Writes into a table that exists, matching columns by position. */
  insertInto(name: string, overwrite?: boolean): void {
    if (overwrite !== undefined) this.mode(overwrite ? "overwrite" : "append");
    this.#write({ kind: "insert", name: parseTableName(name, this.#engine.settings) });
  }

  #write(target: Write["target"]): void {
    const [query, format, mode, partitionBy] = [this.#query, this.#format, this.#mode, this.#partitionBy];
    this.#engine.command({ kind: "write", query, target, format, mode, partitionBy, options: new Map(this.#options) });
  }
}
