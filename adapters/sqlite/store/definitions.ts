// The table in which a file keeps what SQLite's own schema cannot say. Its layout is in docs/sqlite.md.
import { resolve } from "node:path";
import type { Database } from "better-sqlite3";
import type { Definition } from "../../../core/catalog/store.js";
import { messageOf, SparkError } from "../../../core/errors.js";
import { parseExpression } from "../../../core/parser/index.js";
import { parseDdl } from "../../../core/parser/types.js";
import { Settings } from "../../../core/settings.js";
import type { ColumnDefinition } from "../../../core/syntax/statement.js";

export const CATALOG_TABLE = "sparklet_catalog";
const FORMAT_VERSION = 1;

export interface CatalogRow {
  readonly name: string;
  readonly version: number;
  readonly kind: string;
  readonly definition: string;
}

interface SavedColumn {
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
  readonly default?: string;
  readonly comment?: string;
  readonly char?: number;
  readonly varchar?: number;
}

function hasCatalog(database: Database): boolean {
  return database.prepare("select 1 from main.sqlite_schema where name = ?").get(CATALOG_TABLE) !== undefined;
}

export function catalogRows(database: Database): CatalogRow[] {
  return hasCatalog(database) ? database.prepare<[], CatalogRow>(`select * from main.${CATALOG_TABLE}`).all() : [];
}

export function saveDefinition(database: Database, name: string, definition: Definition): void {
  database.exec(`create table if not exists main.${CATALOG_TABLE} (
    name TEXT NOT NULL PRIMARY KEY COLLATE NOCASE, version INTEGER NOT NULL, kind TEXT NOT NULL, definition TEXT NOT NULL)`);
  const row = { name, version: FORMAT_VERSION, kind: definition.kind, definition: JSON.stringify(jsonOf(definition)) };
  // What could not be read again is not written.
  definitionOf(row, database.name);
  const columns = "(name, version, kind, definition) values (:name, :version, :kind, :definition)";
  database.prepare(`insert or replace into main.${CATALOG_TABLE} ${columns}`).run(row);
}

export function forgetDefinition(database: Database, name: string): void {
  if (hasCatalog(database)) database.prepare(`delete from main.${CATALOG_TABLE} where name = ?`).run(name);
}

export function requireKnownVersion({ name, version }: CatalogRow, path: string): void {
  if (version <= FORMAT_VERSION) return;
  const message = `${name} in ${path} has version ${version} of the stored format, and this release of Sparklet knows only version ${FORMAT_VERSION}. Use a newer release.`;
  throw new SparkError("UNSUPPORTED_STORE_VERSION", message);
}

export function definitionOf(row: CatalogRow, path: string): Definition {
  requireKnownVersion(row, path);
  try {
    const { columns, partitionedBy, query, settings, format, options } = JSON.parse(row.definition);
    if (row.kind === "table")
      return { kind: "table", columns: columns.map(columnOf), partitionedBy: [...partitionedBy] };
    if (row.kind === "view") return { kind: "view", query, columns, settings: new Map(Object.entries(settings)) };
    return { kind: "external", format, options: new Map(Object.entries(options)), columns: columns?.map(columnOf) };
  } catch (cause) {
    const message = `The definition of ${row.name} in the table ${CATALOG_TABLE} of ${path} cannot be read: ${messageOf(cause)}`;
    throw new SparkError("FAILED_SQLITE_OPERATION", message, { cause });
  }
}

function jsonOf(definition: Definition): object {
  if (definition.kind === "view") {
    const { query, columns, settings } = definition;
    return { query, columns, settings: Object.fromEntries(settings) };
  }
  const columns = definition.columns?.map(savedColumn);
  if (definition.kind === "table") return { columns, partitionedBy: definition.partitionedBy };
  const options = [...definition.options].map(([key, value]) => [key, absolute(key, value)]);
  return { format: definition.format, options: Object.fromEntries(options), columns };
}

/** The next session may run in another folder. */
function absolute(key: string, value: string): string {
  if (key === "url")
    return value.replace(/^(jdbc:sqlite:)(?!file:)([^?]+)/i, (_, scheme, path) => scheme + resolve(path));
  return key === "path" && !/^\w\w+:/.test(value) ? resolve(value) : value;
}

function savedColumn({ name, type, nullable, comment, length, default: fallback }: ColumnDefinition): SavedColumn {
  const limit = length && { [length.padded ? "char" : "varchar"]: length.limit };
  return { name, type: type.sql(), nullable, default: fallback?.text, comment, ...limit };
}

function columnOf({ name, type, nullable, comment, char, varchar, default: text }: SavedColumn): ColumnDefinition {
  const limit = char ?? varchar;
  const settings = new Settings([["spark.sql.variable.substitute", "false"]]);
  return {
    name,
    type: parseDdl(type),
    nullable,
    comment,
    length: limit === undefined ? undefined : { limit, padded: char !== undefined },
    default: text === undefined ? undefined : { text, term: parseExpression(text, settings) },
  };
}
