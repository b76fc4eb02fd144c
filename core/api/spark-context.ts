import { notImplemented } from "../errors.js";
import type { DataFrame } from "./dataset.js";
import type { SchemaInput } from "./local-data.js";
import type { SparkSession } from "./session.js";

/** What `parallelize` returns. It only carries rows to `createDataFrame` or `toDF`; there are no RDD operations. */
export class RDD<T> implements Iterable<T> {
  readonly #session: SparkSession;
  readonly #items: readonly T[];

  /** @internal */
  constructor(session: SparkSession, items: readonly T[]) {
    this.#session = session;
    this.#items = items;
  }

  /** The rows as a DataFrame, given the columns' names one by one or a schema. */
  toDF(...schema: string[] | [SchemaInput]): DataFrame {
    const areNames = schema.length > 0 && schema.every((name) => typeof name === "string");
    return this.#session.createDataFrame(this, areNames ? (schema as string[]) : schema[0]);
  }

  /** The items. */
  collect(): T[] {
    return [...this.#items];
  }

  /** The number of items. */
  count(): number {
    return this.#items.length;
  }

  /** Not supported. */
  map(_fn: (item: T) => unknown): never {
    throw notImplemented("RDD operations", "Call toDF() first, and use the Dataset's methods.");
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#items[Symbol.iterator]();
  }
}

/** `spark.sparkContext`: the few members that DataFrame scripts use. */
export class SparkContext {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** The setting `spark.app.name`. */
  get appName(): string {
    return this.#session.conf.get("spark.app.name");
  }

  /** The setting `spark.master`. */
  get master(): string {
    return this.#session.conf.get("spark.master");
  }

  /** Wraps local rows for `createDataFrame`. The number of slices is ignored. */
  parallelize<T>(items: Iterable<T>, _slices?: number): RDD<T> {
    return new RDD(this.#session, [...items]);
  }

  /** Accepted for scripts that call it; there is no log. */
  setLogLevel(_level: string): void {}

  /** Stops the session. */
  stop(): void {
    this.#session.stop();
  }
}
