import { analyze } from "../analyzer/analyze.js";
import type { Context } from "../analyzer/context.js";
import { planOf } from "../analyzer/scope.js";
import { type Catalog, type Entry, GLOBAL_DATABASE, type Place } from "../catalog/catalog.js";
import { externalRelation, isJdbc, StoredShelf } from "../catalog/stored-shelf.js";
import { SessionTable } from "../catalog/table.js";
import { AnalysisException, notImplemented } from "../errors.js";
import { quoteName } from "../identifiers.js";
import type { Engine } from "../session/engine.js";
import type { Relation } from "../syntax/relation.js";
import type {
  ColumnDefinition,
  CreateTable,
  CreateView,
  CreateViewUsing,
  Drop,
  IfExists,
} from "../syntax/statement.js";
import { asNullable } from "../types/families.js";
import { storedRows } from "./insert.js";
import { savedView } from "./saved-view.js";

/** A view in SQL is analyzed anew at each use, so it follows the tables and views that it names. */
export function createView(command: CreateView, engine: Engine, context: Context): void {
  const { name, query, columns, scope, ifExists } = command;
  const place = viewPlace(name, scope, engine.catalog);
  const existing = place.shelf.get(place.key);
  const names = analyze(query, context).scope.attributes.map((attribute) => attribute.name);
  if (columns && columns.length !== names.length) {
    const subclass = columns.length > names.length ? "NOT_ENOUGH_DATA_COLUMNS" : "TOO_MANY_DATA_COLUMNS";
    const message = `The view ${quoteName(name)} names ${columns.length} columns, but its query has ${names.length}.`;
    throw new AnalysisException(`CREATE_VIEW_COLUMN_ARITY_MISMATCH.${subclass}`, message);
  }
  if (query.kind !== "dataset") requireDistinctNames(columns ?? names, context);
  if (existing?.kind === "table" && ifExists === "replace") {
    throw new AnalysisException(
      "EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE",
      `${quoteName(name)} is a table, which a view cannot replace.`,
    );
  }
  const { shelf, key } = place;
  if (!isFree(place, ifExists)) return;
  if (shelf instanceof StoredShelf) {
    shelf.save(key, savedView(command, shelf, engine, context), ifExists === "replace");
    return;
  }
  const relation: Relation = columns ? { kind: "alias", child: query, columns } : query;
  const entry: Entry = { name: name[name.length - 1], kind: "view", relation, settings: context.settings };
  shelf.set(key, entry);
  if (!existing) return;
  try {
    analyze(relation, context);
  } catch (error) {
    // Only now can a view be seen to refer to itself.
    shelf.set(key, existing);
    throw error;
  }
}

export function createViewUsing(command: CreateViewUsing, engine: Engine, context: Context): void {
  const { name, scope, ifExists, format, options, columns } = command;
  const query = engine.dataset(externalRelation({ format, options, columns }));
  createView({ kind: "createView", name, query, scope, ifExists }, engine, context);
}

function viewPlace(name: readonly string[], scope: CreateView["scope"], catalog: Catalog): Place {
  if (scope === "permanent") return catalog.permanentPlace(name);
  if (name.length > 1) {
    throw new AnalysisException(
      "TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS",
      `A temporary view's name has one part, unlike ${quoteName(name)}.`,
    );
  }
  const key = name[0].toLowerCase();
  return scope === "global"
    ? { shelf: catalog.global, key, database: GLOBAL_DATABASE }
    : { shelf: catalog.temporary, key, database: "" };
}

export function createTable(command: CreateTable, engine: Engine, context: Context): void {
  const { name, query, options, partitionedBy, ifExists, format = "parquet" } = command;
  const place = engine.catalog.permanentPlace(name);
  if (!isFree(place, ifExists)) return;
  const { shelf, key } = place;
  const entry = { name: key, kind: "table" } as const;
  if (options.has("path") || isJdbc(format)) {
    if (query) throw notImplemented("writing a table to files");
    const external = { kind: "external", format, options, columns: command.columns } as const;
    const relation = engine.dataset(externalRelation(external));
    if (shelf instanceof StoredShelf) shelf.save(key, external, ifExists === "replace");
    else shelf.set(key, { ...entry, relation });
    return;
  }
  const plan = query && planOf(analyze(query, context));
  const declared: readonly ColumnDefinition[] =
    command.columns ?? plan?.output.map(({ name, type }) => ({ name, type: asNullable(type), nullable: true })) ?? [];
  if (declared.length === 0)
    throw new AnalysisException("UNABLE_TO_INFER_SCHEMA", `The table ${quoteName(name)} needs columns.`);
  requireDistinctNames(
    declared.map((column) => column.name),
    context,
  );
  const partitions = partitionedBy.map((wanted) => {
    const column = declared.find((candidate) => context.settings.sameName(candidate.name, wanted));
    if (column) return column;
    throw new AnalysisException(
      "COLUMN_NOT_DEFINED_IN_TABLE",
      `The partition column ${wanted} is not one of the table's.`,
    );
  });
  // Spark moves partition columns to the end.
  const columns = [...declared.filter((column) => !partitions.includes(column)), ...partitions];
  const partitionNames = partitions.map((column) => column.name);
  const values = plan ? columns.map((column) => plan.output[declared.indexOf(column)]) : [];
  const rows = plan ? storedRows(columns, plan, values, engine) : [];
  if (shelf instanceof StoredShelf) {
    shelf.save(key, { kind: "table", columns, partitionedBy: partitionNames }, ifExists === "replace", rows);
    return;
  }
  const table = new SessionTable(`table ${key}`, columns, partitionNames);
  table.write(columns, rows);
  shelf.set(key, { ...entry, relation: { kind: "local", source: table }, table });
}

function isFree({ shelf, key, database }: Place, ifExists: IfExists): boolean {
  if (!shelf.has(key) || ifExists === "replace") return true;
  if (ifExists === "ignore") return false;
  const prefix = database === "" || database === GLOBAL_DATABASE ? "TEMP_" : "";
  throw new AnalysisException(
    `${prefix}TABLE_OR_VIEW_ALREADY_EXISTS`,
    `${quoteName([key])} exists already. Drop or replace it.`,
  );
}

function requireDistinctNames(names: readonly string[], { settings }: Context): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = settings.caseSensitive ? name : name.toLowerCase();
    if (seen.has(key))
      throw new AnalysisException("COLUMN_ALREADY_EXISTS", `Two columns are named ${quoteName([name])}.`);
    seen.add(key);
  }
}

export function drop({ name, object, ifExists }: Drop, { catalog }: Engine): void {
  if (ifExists && !catalog.find(name)) return;
  const { shelf, key, entry, database } = catalog.require(name);
  const isTemporary = database === "" || database === GLOBAL_DATABASE;
  if (entry.kind !== object && !isTemporary) {
    const message = `${quoteName(name)} is a ${entry.kind}. Use DROP ${entry.kind.toUpperCase()}.`;
    throw new AnalysisException("WRONG_COMMAND_FOR_OBJECT_TYPE", message);
  }
  shelf.delete(key);
}
