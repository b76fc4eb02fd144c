import type { Column } from "./column.js";
import { type DataFrame, dataFrame } from "./dataset.js";
import type { SparkSession } from "./session.js";
import { type Columns, columnTerms } from "./terms.js";

/** `spark.tvf`: each method gives the rows that the function of that name makes. */
export class TableValuedFunction {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** The same as `spark.range`. */
  range(start: number | bigint, end?: number | bigint, step?: number | bigint, partitions?: number): DataFrame {
    return end === undefined ? this.#session.range(start) : this.#session.range(start, end, step, partitions);
  }

  /** A row for each element of an array, or each entry of a map. */
  explode(collection: Column): DataFrame {
    return this.#call("explode", [collection]);
  }

  /** Like `explode`, but a null or empty collection gives one row of nulls. */
  explode_outer(collection: Column): DataFrame {
    return this.#call("explode_outer", [collection]);
  }

  /** Like `explode`, with each position first. */
  posexplode(collection: Column): DataFrame {
    return this.#call("posexplode", [collection]);
  }

  /** Like `posexplode`, but a null or empty collection gives one row of nulls. */
  posexplode_outer(collection: Column): DataFrame {
    return this.#call("posexplode_outer", [collection]);
  }

  /** A row for each struct of an array. */
  inline(collection: Column): DataFrame {
    return this.#call("inline", [collection]);
  }

  /** Like `inline`, but a null or empty collection gives one row of nulls. */
  inline_outer(collection: Column): DataFrame {
    return this.#call("inline_outer", [collection]);
  }

  /** One row of the named fields of a JSON object. */
  json_tuple(json: Column, ...fields: Column[]): DataFrame {
    return this.#call("json_tuple", [json, ...fields]);
  }

  /** The values, dealt into this many rows. */
  stack(rows: Column, ...fields: Column[]): DataFrame {
    return this.#call("stack", [rows, ...fields]);
  }

  #call(name: string, args: Columns): DataFrame {
    return dataFrame(this.#session, { kind: "tableFunction", name, args: columnTerms(args) });
  }
}
