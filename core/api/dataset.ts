import { invalidArgument, notImplemented } from "../errors.js";
import { type Encoder, Encoders } from "../interop/encoder.js";
import { describeValue } from "../interop/objects.js";
import type { Row } from "../interop/row.js";
import { intTerm } from "../syntax/build.js";
import type { GroupedRelation, Relation, SetOperationRelation } from "../syntax/relation.js";
import type { Term } from "../syntax/term.js";
import { withTypedInput } from "./aggregator.js";
import { Column, type ColumnOrName, TypedColumn } from "./column.js";
import { DatasetActions, rowCount } from "./dataset-actions.js";
import { type Aggregates, RelationalGroupedDataset } from "./grouped.js";
import { type JoinOn, joinRelation } from "./join.js";
import { KeyValueGroupedDataset } from "./key-value-grouped.js";
import type { SparkSession } from "./session.js";
import { type Columns, columnTerm, columnTerms, namedTerm, sortTerms } from "./terms.js";
import { spread, typedCall } from "./typed-input.js";

/** A Dataset of `Row`s. */
export type DataFrame = Dataset<Row>;

/** What a Dataset of any type is to methods that only read its columns. */
export type AnyDataset = Pick<DatasetActions<unknown>, "schema" | "sparkSession">;

const ROWS = Encoders.row();

export function dataFrame(session: SparkSession, relation: Relation): DataFrame {
  return new Dataset(session, relation, ROWS);
}

/** Rows with a schema, seen as values of `T`. Transformations are lazy, but are checked where they are written. */
export class Dataset<T = Row> extends DatasetActions<T> {
  /** This Dataset's column of that name, which stays distinct from others of the name after a join. */
  col(name: string): Column {
    const term = namedTerm(name, this.relation);
    this.engine.schemaOf({ kind: "select", child: this.relation, items: [term] });
    return new Column(term);
  }

  /** Scala's `df("name")`. */
  apply(name: string): Column {
    return this.col(name);
  }

  /** The same rows as values of another type, or under an alias. */
  as<U>(encoder: Encoder<U>): Dataset<U>;
  as(alias: string): Dataset<T>;
  as(to: Encoder<unknown> | string): unknown {
    if (typeof to === "string") return this.alias(to);
    const typed = new Dataset(this.sparkSession, this.relation, to);
    typed.typedInput();
    return typed;
  }

  /** Gives the columns a qualifier, as in `col("alias.name")`. */
  alias(name: string): Dataset<T> {
    return this.#same({ kind: "alias", child: this.relation, name });
  }

  /** The rows as a DataFrame, with new names for all columns if any are given. */
  toDF(...names: (string | readonly string[])[]): DataFrame {
    return this.#frame(
      names.length === 0 ? this.relation : { kind: "toDF", child: this.relation, names: names.flat() },
    );
  }

  /** Computes columns. Selecting `TypedColumn`s gives a Dataset of their values. */
  select<U>(column: TypedColumn<T, U>): Dataset<U>;
  select<U extends [unknown, unknown, ...unknown[]]>(...columns: { [I in keyof U]: TypedColumn<T, U[I]> }): Dataset<U>;
  select(...columns: Columns): DataFrame;
  select(...columns: Columns): unknown {
    const relation: Relation = { kind: "select", child: this.relation, items: this.terms(columns) };
    const encoders = columns.flatMap((column) => (column instanceof TypedColumn ? [column.encoder] : []));
    if (encoders.length === 0 || encoders.length < columns.length) return this.#frame(relation);
    if (encoders.length > 1) return new Dataset(this.sparkSession, relation, Encoders.tuple(...encoders));
    const [encoder] = encoders;
    return new Dataset(this.sparkSession, encoder.shape === "value" ? relation : spread(relation, encoder), encoder);
  }

  /** Computes columns written in SQL. */
  selectExpr(...expressions: (string | readonly string[])[]): DataFrame {
    return this.#frame({
      kind: "select",
      child: this.relation,
      items: expressions.flat().map((text) => ({ kind: "sql", text })),
    });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.withColumns(new Map([[name, column]]));
  }

  /** Adds or replaces several columns. */
  withColumns(columns: Readonly<Record<string, Column>> | ReadonlyMap<string, Column>): DataFrame {
    const entries = entriesOf(columns).map(([name, column]) => {
      if (typeof name === "string" && column instanceof Column) return [name, this.terms([column])[0]] as const;
      throw invalidArgument(
        `withColumn takes a name and a Column, not ${describeValue(column)}. Use col(), lit() or expr().`,
      );
    });
    return this.#frame({ kind: "withColumns", child: this.relation, columns: entries });
  }

  /** Renames a column. It does nothing when there is none of that name. */
  withColumnRenamed(from: string, to: string): DataFrame {
    return this.withColumnsRenamed(new Map([[from, to]]));
  }

  /** Renames several columns, one after the other. */
  withColumnsRenamed(renames: Readonly<Record<string, string>> | ReadonlyMap<string, string>): DataFrame {
    return this.#frame({ kind: "rename", child: this.relation, renames: entriesOf(renames) });
  }

  /** Removes columns. A name removes all of that name, a `Column` only itself, and an unknown one nothing. */
  drop(...columns: Columns): DataFrame {
    const names = columns.flat().filter((column) => typeof column === "string");
    const others = columns.flat().filter((column) => typeof column !== "string");
    return this.#frame({ kind: "drop", child: this.relation, names, columns: columnTerms(others) });
  }

  /** Keeps the rows for which a column, a SQL condition or a JavaScript function is true. */
  filter(condition: Column | string | ((value: T) => boolean)): Dataset<T> {
    const term: Term =
      typeof condition === "function"
        ? typedCall("filter", (value) => Boolean(condition(value)), [this.typedInput()], Encoders.BOOLEAN())
        : typeof condition === "string"
          ? { kind: "sql", text: condition }
          : columnTerm(condition);
    return this.#same({ kind: "filter", child: this.relation, condition: term });
  }

  /** Another name for `filter`. */
  where(condition: Column | string): Dataset<T> {
    return this.filter(condition);
  }

  /** Sorts the rows, by default ascending with nulls first. */
  orderBy(...columns: Columns): Dataset<T> {
    return this.#same({ kind: "sort", child: this.relation, order: sortTerms(columns) });
  }

  /** Another name for `orderBy`. */
  sort(...columns: Columns): Dataset<T> {
    return this.orderBy(...columns);
  }

  /** Sorts each partition. The local backends have only one. */
  sortWithinPartitions(...columns: Columns): Dataset<T> {
    return this.#same({ kind: "sort", child: this.relation, order: sortTerms(columns), withinPartitions: true });
  }

  /** The first `n` rows. */
  limit(n: number): Dataset<T> {
    return this.#same(this.limited(rowCount(n, "limit")));
  }

  /** All but the first `n` rows. */
  offset(n: number): Dataset<T> {
    return this.#same({ kind: "limit", child: this.relation, offset: intTerm(rowCount(n, "offset")) });
  }

  /** Removes repeated rows. */
  distinct(): Dataset<T> {
    return this.#same({ kind: "distinct", child: this.relation });
  }

  /** Keeps one row for each combination of these columns, or of all. */
  dropDuplicates(...columns: (string | readonly string[])[]): Dataset<T> {
    return this.#same({
      kind: "distinct",
      child: this.relation,
      columns: columns.length > 0 ? columns.flat() : undefined,
    });
  }

  /** PySpark's other name for `dropDuplicates`. */
  drop_duplicates(...columns: (string | readonly string[])[]): Dataset<T> {
    return this.dropDuplicates(...columns);
  }

  /** Joins on a condition or on shared column names. `how` is inner, cross, left, right, full, semi or anti. */
  join(right: AnyDataset, on?: JoinOn, how = "inner"): DataFrame {
    return this.#frame(joinRelation(this.relation, this.#other(right), on, how));
  }

  /** Every row of this Dataset with every row of the other. */
  crossJoin(right: AnyDataset): DataFrame {
    return this.join(right, undefined, "cross");
  }

  /** The rows of both, repeats included. Columns are matched by position. */
  union(other: Dataset<T>): Dataset<T> {
    return this.#combine("union", true, other);
  }

  /** Another name for `union`. */
  unionAll(other: Dataset<T>): Dataset<T> {
    return this.union(other);
  }

  /** A union that matches columns by name, and can fill those that one side lacks with nulls. */
  unionByName(other: Dataset<T>, allowMissingColumns = false): Dataset<T> {
    return this.#combine("union", true, other, { allowMissingColumns });
  }

  /** The distinct rows that both have. */
  intersect(other: Dataset<T>): Dataset<T> {
    return this.#combine("intersect", false, other);
  }

  /** The rows that both have, as often as both have them. */
  intersectAll(other: Dataset<T>): Dataset<T> {
    return this.#combine("intersect", true, other);
  }

  /** The distinct rows that the other lacks. */
  except(other: Dataset<T>): Dataset<T> {
    return this.#combine("except", false, other);
  }

  /** PySpark's name for `except`. */
  subtract(other: Dataset<T>): Dataset<T> {
    return this.except(other);
  }

  /** The rows left after taking away one for each of the other's. */
  exceptAll(other: Dataset<T>): Dataset<T> {
    return this.#combine("except", true, other);
  }

  /** Groups by these columns, for an aggregation. */
  groupBy(...columns: Columns): RelationalGroupedDataset {
    return this.#grouped("groupBy", columns);
  }

  /** PySpark's other name for `groupBy`. */
  groupby(...columns: Columns): RelationalGroupedDataset {
    return this.groupBy(...columns);
  }

  /** Groups by every leading part of these columns, down to none. */
  rollup(...columns: Columns): RelationalGroupedDataset {
    return this.#grouped("rollup", columns);
  }

  /** Groups by every subset of these columns. */
  cube(...columns: Columns): RelationalGroupedDataset {
    return this.#grouped("cube", columns);
  }

  /** Groups by each of the sets, which are drawn from `columns`. */
  groupingSets(sets: readonly (readonly ColumnOrName[])[], ...columns: Columns): RelationalGroupedDataset {
    return this.#grouped(
      "sets",
      columns,
      sets.map((set) => set.map(columnTerm)),
    );
  }

  /** Aggregates all rows as one group. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Groups the values by a key that a JavaScript function computes. */
  groupByKey<K>(key: (value: T) => K, keyEncoder: Encoder<K>): KeyValueGroupedDataset<K, T> {
    const values = this.typedInput();
    const keys = { term: typedCall("groupByKey", key, [values], keyEncoder), encoder: keyEncoder };
    return new KeyValueGroupedDataset(this.sparkSession, this.relation, keys, values);
  }

  /** Turns each value into another with a JavaScript function. */
  map<U>(fn: (value: T) => U, encoder: Encoder<U>): Dataset<U> {
    return this.#values(typedCall("map", fn, [this.typedInput()], encoder), encoder);
  }

  /** Turns each value into any number of others. */
  flatMap<U>(fn: (value: T) => Iterable<U>, encoder: Encoder<U>): Dataset<U> {
    return this.#values(typedCall("flatMap", fn, [this.typedInput()], encoder, true), encoder);
  }

  /** Applies a function to the whole Dataset, to keep a chain of calls going. */
  transform<R, A extends unknown[]>(fn: (dataset: this, ...args: A) => R, ...args: A): R {
    return fn(this, ...args);
  }

  /** There are no RDDs. */
  get rdd(): never {
    throw notImplemented("RDDs", "Use map, flatMap and filter on the Dataset, or collect().");
  }

  /** @internal */
  terms(columns: Columns): Term[] {
    return columnTerms(columns).map((term) => withTypedInput(term, () => this.typedInput()));
  }

  #same(relation: Relation): Dataset<T> {
    return new Dataset(this.sparkSession, relation, this.encoder);
  }

  #frame(relation: Relation): DataFrame {
    return dataFrame(this.sparkSession, relation);
  }

  #values<U>(value: Term, encoder: Encoder<U>): Dataset<U> {
    return new Dataset(
      this.sparkSession,
      spread({ kind: "select", child: this.relation, items: [value] }, encoder),
      encoder,
    );
  }

  #other(other: AnyDataset): Relation {
    if (other instanceof Dataset) return other.relation;
    throw invalidArgument(`Expected a DataFrame or a Dataset, not ${describeValue(other)}.`);
  }

  #combine(
    operation: SetOperationRelation["operation"],
    all: boolean,
    other: AnyDataset,
    byName?: SetOperationRelation["byName"],
  ): Dataset<T> {
    return this.#same({ kind: "setOperation", operation, all, left: this.relation, right: this.#other(other), byName });
  }

  #grouped(grouping: GroupedRelation["grouping"], columns: Columns, sets?: Term[][]): RelationalGroupedDataset {
    const keys = columnTerms(columns);
    this.engine.schemaOf({ kind: "select", child: this.relation, items: keys });
    return new RelationalGroupedDataset(this, {
      kind: "grouped",
      child: this.relation,
      grouping,
      keys,
      sets,
      aggregates: [],
    });
  }
}

function entriesOf<V>(map: Readonly<Record<string, V>> | ReadonlyMap<string, V>): [string, V][] {
  return map instanceof Map ? [...map] : Object.entries(map);
}
