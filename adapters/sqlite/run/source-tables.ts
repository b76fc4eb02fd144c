import type { Database, Statement } from "better-sqlite3";
import { checkpoint } from "../../../core/activity.js";
import { type Batch, readerOf } from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { SourceTable } from "../program.js";
import { createTable, dropTable, sourceColumnName } from "../sql/tables.js";
import { codecOf, type Stored } from "../storage/codec.js";

/** A script that never yields gives finalizers no turn, and each table slows the creation of the next. */
const MAX_TABLES = 256;
const VALUES_PER_INSERT = 512;

interface Copy {
  readonly columns: ReadonlySet<number>;
  /** How many of the first rows it holds; infinite when it holds all. */
  readonly rows: number;
  readonly version: string | number | undefined;
}

/** One connection's copies of data sources. */
export class SourceTables {
  /** By table name, the least recently used first. */
  readonly #copies = new Map<string, Copy>();
  readonly #collected: string[] = [];
  readonly #registry = new FinalizationRegistry<string>((name) => this.#collected.push(name));
  readonly #watched = new WeakSet<object>();

  constructor(private readonly database: Database) {}

  /** Makes sure that the tables are there and current, and drops those that are no longer worth keeping. */
  load(tables: readonly SourceTable[]): void {
    for (const name of this.#collected.splice(0)) this.#drop(name);
    for (const table of tables) this.#load(table);
    for (const name of this.#copies.keys()) {
      if (this.#copies.size <= Math.max(MAX_TABLES, tables.length)) break;
      this.#drop(name);
    }
  }

  #load(table: SourceTable): void {
    const { name, source } = table;
    const version = source.version?.();
    let copy = this.#copies.get(name);
    const known = copy && copy.version === version && copy.rows >= table.rows ? copy.columns : undefined;
    const columns = new Set([...(known ?? []), ...table.columns]);
    if (!copy || columns.size !== known?.size) {
      if (copy) this.#drop(name);
      copy = { columns, version, rows: this.database.transaction(() => this.#copy({ ...table, columns }))() };
    }
    this.#copies.delete(name);
    this.#copies.set(name, copy);
    if (!this.#watched.has(source)) this.#registry.register(source, name);
    this.#watched.add(source);
  }

  #copy({ name, source, columns, rows }: SourceTable): Copy["rows"] {
    const positions = [...columns].sort((a, b) => a - b);
    const types = positions.map((position) => source.schema.fields[position].dataType);
    const definitions = positions.map((position, i) => ({ name: sourceColumnName(position), type: types[i] }));
    this.database.exec(createTable(name, definitions).sql);
    const insert = inserter(this.database, name, types);
    let copied = 0;
    for (const batch of source.read(positions)) {
      checkpoint(batch.length);
      insert(batch);
      copied += batch.length;
      if (copied >= rows) return copied;
    }
    return Number.POSITIVE_INFINITY;
  }

  #drop(name: string): void {
    this.database.exec(dropTable(name));
    this.#copies.delete(name);
  }
}

function inserter(database: Database, table: string, types: readonly DataType[]): (batch: Batch) => void {
  const row = `(${types.map(() => "?").join() || "null"})`;
  const mostRows = Math.ceil(VALUES_PER_INSERT / Math.max(types.length, 1));
  const statements = new Map<number, Statement<Stored[]>>();
  const statementFor = (rows: number) => {
    const statement =
      statements.get(rows) ?? database.prepare(`insert into "${table}" values ${Array(rows).fill(row).join()}`);
    statements.set(rows, statement);
    return statement;
  };
  return (batch) => {
    const readers = types.map((type, i): ((row: number) => Stored) => {
      const read = readerOf(batch.columns[i], type);
      const { isInteger, encode } = codecOf(type);
      // An INTEGER column turns a whole REAL into an integer, which saves making a bigint.
      return isInteger && type.kind !== "boolean" ? (read as (row: number) => Stored) : (row) => encode(read(row));
    });
    for (let start = 0; start < batch.length; start += mostRows) {
      const end = Math.min(start + mostRows, batch.length);
      const values: Stored[] = [];
      for (let position = start; position < end; position++) for (const read of readers) values.push(read(position));
      statementFor(end - start).run(...values);
    }
  };
}
