import { type DataSource, selectColumns } from "../columnar/source.js";
import type { Batch } from "../columnar/vector.js";
import type { Plan } from "../plan/plan.js";
import { sourcesOf } from "../plan/sources.js";
import type { ColumnDefinition } from "../syntax/statement.js";
import { StructField, StructType } from "../types/data-type.js";

/** A table made by CREATE TABLE. Its rows last as long as the session. */
export class Table implements DataSource {
  readonly schema: StructType;
  #batches: readonly Batch[] = [];
  #version = 0;

  constructor(
    readonly description: string,
    readonly columns: readonly ColumnDefinition[],
    readonly partitionedBy: readonly string[],
  ) {
    this.schema = new StructType(columns.map(({ name, type }) => new StructField(name, type)));
  }

  version(): number {
    return this.#version;
  }

  read(columns: readonly number[]): Iterable<Batch> {
    return this.#batches.map((batch) => selectColumns(batch, columns));
  }

  /** All or nothing: the table changes only once every new batch has been computed. */
  write(batches: Iterable<Batch>, overwrite: boolean): void {
    const added = [...batches].filter((batch) => batch.length > 0);
    this.#batches = overwrite ? added : [...this.#batches, ...added];
    this.#version++;
  }
}

/** A number that grows whenever a table that the plan reads is written to. */
export function tableVersionOf(plan: Plan): number {
  return sourcesOf(plan).reduce((sum, source) => sum + (source instanceof Table ? source.version() : 0), 0);
}
