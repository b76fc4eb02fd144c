import type { Database } from "better-sqlite3";
import { type Partition, Table } from "../../../core/catalog/table.js";
import type { DataSource } from "../../../core/columnar/source.js";
import type { Batch } from "../../../core/columnar/vector.js";
import { AnalysisException } from "../../../core/errors.js";
import { quoteIdentifier } from "../../../core/identifiers.js";
import { limit, scan } from "../../../core/plan/build-plan.js";
import type { ColumnDefinition } from "../../../core/syntax/statement.js";
import { type DataType, StructField, StructType } from "../../../core/types/data-type.js";
import { isIntegral, isNumeric } from "../../../core/types/families.js";
import { Pool } from "../run/pool.js";
import { batchesOf } from "../run/run.js";
import { quoted } from "../sql/tables.js";
import { columnsOf, type Known, type StoredColumn } from "./columns.js";
import type { DatabaseFile } from "./file.js";
import { type Origin, setOrigin } from "./origin.js";
import { insertRows, writeCountOf } from "./write.js";

/** A table or a view by its name, or else a query. */
export type Subject =
  { readonly kind: "table" | "view"; readonly name: string } | { readonly kind: "query"; readonly from: string };

export function findOrigin(
  database: Database,
  file: DatabaseFile,
  subject: Subject,
  known: Omit<Known, "isTable">,
): Origin {
  const isTable = subject.kind === "table";
  const from = subject.kind === "query" ? subject.from : `main.${quoted(subject.name)}`;
  return {
    file,
    from,
    description: subject.kind === "query" ? "query" : `${subject.kind} ${subject.name}`,
    table: subject.kind === "table" ? subject.name : undefined,
    columns: columnsOf(database, from, { ...known, isTable }),
    isUtf8: database.pragma("encoding", { simple: true }) === "UTF-8",
  };
}

export function readOnlySource(origin: Origin): DataSource {
  const source: DataSource = {
    description: `${origin.description} in ${origin.file.path}`,
    schema: new StructType(origin.columns.map(({ name, type }) => new StructField(name, type))),
    read: (columns) => readRows(source, origin, columns),
    version: () => origin.file.version(),
  };
  setOrigin(source, origin);
  return source;
}

export class StoredTable extends Table {
  override readonly selfFilled: ReadonlySet<ColumnDefinition>;

  constructor(
    private readonly origin: Origin,
    partitionedBy: readonly string[],
    selfFilled: readonly string[],
  ) {
    super(origin.description, origin.columns, partitionedBy);
    this.selfFilled = new Set(origin.columns.filter(({ name }) => selfFilled.includes(name)));
    setOrigin(this, origin);
  }

  get writeCount(): number {
    return writeCountOf(this.origin.file, this.origin.from);
  }

  version(): string {
    return this.origin.file.version();
  }

  read(columns: readonly number[]): Iterable<Batch> {
    return readRows(this, this.origin, columns);
  }

  override checkInput({ name, type: own, isInferred }: StoredColumn, type: DataType): void {
    if (!isInferred || own.kind !== "long" || !isNumeric(type) || isIntegral(type)) return;
    const message = `The column ${quoteIdentifier(name)} is read as BIGINT only because it holds whole numbers so far, and a ${type.sql()} would lose its fraction. Cast the value, or declare the column as REAL.`;
    throw new AnalysisException("INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST", message);
  }

  write(columns: readonly StoredColumn[], rows: Iterable<Batch>, replaced?: Partition): void {
    insertRows(this.origin, columns, rows, replaced);
  }
}

/** For another backend, or for a query whose connection is to another file. */
function readRows(source: DataSource, { file }: Origin, columns: readonly number[]): Iterable<Batch> {
  const all = scan(source);
  const rows = { ...all, columns, output: columns.map((i) => all.output[i]) };
  // Under a limit, values are checked as they are read, and not in a pass of their own.
  return batchesOf(limit(rows, Number.MAX_SAFE_INTEGER), new Pool(0), file);
}
