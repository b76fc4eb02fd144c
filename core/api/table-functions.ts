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

  range(start: number | bigint, end?: number | bigint, step?: number | bigint, partitions?: number): DataFrame {
    return end === undefined ? this.#session.range(start) : this.#session.range(start, end, step, partitions);
  }

  explode(collection: Column): DataFrame {
    return this.#call("explode", [collection]);
  }

  explode_outer(collection: Column): DataFrame {
    return this.#call("explode_outer", [collection]);
  }

  posexplode(collection: Column): DataFrame {
    return this.#call("posexplode", [collection]);
  }

  posexplode_outer(collection: Column): DataFrame {
    return this.#call("posexplode_outer", [collection]);
  }

  inline(collection: Column): DataFrame {
    return this.#call("inline", [collection]);
  }

  inline_outer(collection: Column): DataFrame {
    return this.#call("inline_outer", [collection]);
  }

  json_tuple(json: Column, ...fields: Column[]): DataFrame {
    return this.#call("json_tuple", [json, ...fields]);
  }

  stack(rows: Column, ...fields: Column[]): DataFrame {
    return this.#call("stack", [rows, ...fields]);
  }

  #call(name: string, args: Columns): DataFrame {
    return dataFrame(this.#session, { kind: "tableFunction", name, args: columnTerms(args) });
  }
}
