// The seam between the catalog and a database file. The package's entry point supplies the implementation.
import type { DataSource } from "../columnar/source.js";
import type { Batch } from "../columnar/vector.js";
import type { Settings } from "../settings.js";
import type { ColumnDefinition } from "../syntax/statement.js";
import type { Table } from "./table.js";

export interface TableDefinition {
  readonly kind: "table";
  readonly columns: readonly ColumnDefinition[];
  readonly partitionedBy: readonly string[];
}

/** A view in Spark's SQL. */
export interface ViewDefinition {
  readonly kind: "view";
  readonly query: string;
  readonly columns?: readonly string[];
  readonly settings: ReadonlyMap<string, string>;
}

/** A table whose rows lie elsewhere, as `USING format OPTIONS (...)` says. */
export interface ExternalDefinition {
  readonly kind: "external";
  readonly format: string;
  readonly options: ReadonlyMap<string, string>;
  readonly columns?: readonly ColumnDefinition[];
}

export type Definition = TableDefinition | ViewDefinition | ExternalDefinition;

export interface StoredObject {
  readonly name: string;
  readonly kind: "table" | "view";
  /** May be slow, and may fail where listing the object did not. */
  open(): ViewDefinition | ExternalDefinition | { readonly kind: "rows"; readonly source: DataSource; table?: Table };
}

/** Tables and views that outlast the session. Each change is all or nothing. */
export interface Store {
  /** Changes whenever anything in the store does. */
  version(): string;
  list(): StoredObject[];
  create(name: string, definition: Definition, rows: Iterable<Batch>, replaces: boolean): void;
  drop(name: string): void;
}

export interface DatabaseFiles {
  openStore(path: string, settings: Settings): Store;
  /** What the format `jdbc` reads with these options. */
  openJdbc(options: ReadonlyMap<string, string>, settings: Settings): DataSource;
}
