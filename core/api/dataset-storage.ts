import { invalidArgument } from "../errors.js";
import { describeValue } from "../interop/objects.js";
import { parseTableName } from "../parser/index.js";
import { StorageLevel } from "../session/storage-level.js";
import type { Relation } from "../syntax/relation.js";
import type { CreateView } from "../syntax/statement.js";
import type { Term } from "../syntax/term.js";
import type { ColumnOrValue } from "./column.js";
import type { Dataset } from "./dataset.js";
import { DatasetActions } from "./dataset-actions.js";
import { type Columns, columnTerms, sortTerms, valueTerm } from "./terms.js";

/** Where a Dataset's rows are kept, how they are spread over a cluster, and what SQL calls them. */
export abstract class DatasetStorage<T> extends DatasetActions<T> {
  /** Keeps the rows from their next use on. */
  cache(): this {
    return this.persist();
  }

  /** Like `cache`, with a say in where a cluster keeps the rows. */
  persist(level: StorageLevel = StorageLevel.MEMORY_AND_DISK): this {
    if (typeof level?.useMemory !== "boolean") {
      throw invalidArgument(`persist() takes a level such as StorageLevel.MEMORY_ONLY, not ${describeValue(level)}.`);
    }
    this.engine.setCached(this.relation, level);
    return this;
  }

  /** Frees what `cache` kept. */
  unpersist(_blocking?: boolean): this {
    this.engine.setCached(this.relation, undefined);
    return this;
  }

  /** The level that it is cached at, or else `StorageLevel.NONE`. */
  get storageLevel(): StorageLevel {
    return this.engine.storageLevel(this.relation);
  }

  /** PySpark's way to ask whether it is cached. */
  get is_cached(): boolean {
    const { useMemory, useDisk } = this.storageLevel;
    return useMemory || useDisk;
  }

  /** Computes the rows once, by default now, and forgets how. A cluster needs a checkpoint folder for this. */
  checkpoint(eager = true): Dataset<T> {
    return this.same(this.engine.checkpoint(this.relation, { eager, local: false }));
  }

  /** Like `checkpoint`, but a cluster keeps the rows on its executors. */
  localCheckpoint(eager = true): Dataset<T> {
    return this.same(this.engine.checkpoint(this.relation, { eager, local: true }));
  }

  /** The URLs of the files that it reads. */
  inputFiles(): string[] {
    return this.engine.inputFiles(this.relation);
  }

  /** Whether it is local data as it was given, so that `collect` has nothing to compute. */
  isLocal(): boolean {
    let relation: Relation = this.relation;
    while (relation.kind === "dataset") relation = relation.child;
    return relation.kind === "local";
  }

  /** Spreads the rows over a number of partitions, by these columns if any. The local backends keep one. */
  repartition(first?: number | Columns[number], ...columns: Columns): Dataset<T> {
    const [count, keys] = countAndKeys(first, columns);
    return this.#partitioned(count, columnTerms(keys), true);
  }

  /** Like `repartition`, with a range of these columns' values in each partition. */
  repartitionByRange(first: number | Columns[number], ...columns: Columns): Dataset<T> {
    const [count, keys] = countAndKeys(first, columns);
    if (keys.flat().length === 0) throw invalidArgument("repartitionByRange() needs at least one column.");
    return this.#partitioned(count, sortTerms(keys), true);
  }

  /** Merges partitions, without a shuffle, until at most this many are left. */
  coalesce(count: number): Dataset<T> {
    return this.#partitioned(count ?? Number.NaN, [], false);
  }

  /** Advises a cluster's planner, as in `hint("broadcast")`. It never changes the rows. */
  hint(name: string, ...parameters: ColumnOrValue[]): Dataset<T> {
    return this.same({ kind: "hint", child: this.relation, name, parameters: parameters.map(valueTerm) });
  }

  /** Names this Dataset for the session's SQL. It throws when the name is taken. */
  createTempView(name: string): void {
    this.#createView(name, "temporary", "error");
  }

  /** Names this Dataset for the session's SQL. */
  createOrReplaceTempView(name: string): void {
    this.#createView(name, "temporary", "replace");
  }

  /** Names this Dataset `global_temp.name`, for this session and those made from it with `newSession()`. */
  createGlobalTempView(name: string): void {
    this.#createView(name, "global", "error");
  }

  /** Like `createGlobalTempView`, but it replaces a view of that name. */
  createOrReplaceGlobalTempView(name: string): void {
    this.#createView(name, "global", "replace");
  }

  /** The old name of `createOrReplaceTempView`. */
  registerTempTable(name: string): void {
    this.createOrReplaceTempView(name);
  }

  #createView(name: string, scope: CreateView["scope"], ifExists: CreateView["ifExists"]): void {
    const parts = parseTableName(name, this.engine.settings);
    this.engine.command({ kind: "createView", name: parts, query: this.relation, scope, ifExists });
  }

  #partitioned(count: number | undefined, keys: Term[], shuffle: boolean): Dataset<T> {
    if (count !== undefined && !(count > 0 && (count | 0) === count)) {
      throw invalidArgument(`The number of partitions must be a whole number above 0, not ${describeValue(count)}.`);
    }
    return this.same({ kind: "repartition", child: this.relation, count, keys, shuffle });
  }
}

function countAndKeys(first: number | Columns[number] | undefined, rest: Columns): [number | undefined, Columns] {
  return typeof first === "number" || first === undefined ? [first, rest] : [undefined, [first, ...rest]];
}
