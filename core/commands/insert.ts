import { analyze } from "../analyzer/analyze.js";
import type { Context } from "../analyzer/context.js";
import { bareClause } from "../analyzer/expressions/names.js";
import { resolve } from "../analyzer/expressions/resolve.js";
import { planOf } from "../analyzer/scope.js";
import { explicitCast, storeCast } from "../casts/cast.js";
import type { Table } from "../catalog/table.js";
import { AnalysisException, notImplemented, SparkError } from "../errors.js";
import { callBuiltin } from "../functions/bind.js";
import { quoteName } from "../identifiers.js";
import { and, named } from "../plan/build-expr.js";
import { filter, project, scan } from "../plan/build-plan.js";
import type { Expr } from "../plan/expr.js";
import type { Plan } from "../plan/plan.js";
import type { Engine } from "../session/engine.js";
import type { Relation } from "../syntax/relation.js";
import type { ColumnDefinition, Insert, PartitionValue, Truncate } from "../syntax/statement.js";
import type { Term } from "../syntax/term.js";
import type { Value } from "../values/value.js";

export function insert(command: Insert, engine: Engine, context: Context): void {
  const { settings } = context;
  const table = tableNamed(command.table, engine);
  const fixed = partitionValues(table, command.partition, context);
  const listed = command.columns?.map((name) => columnNamed(table, name, context));
  const open = listed ?? table.columns.filter((column) => !fixed.has(column));
  const plan = planOf(analyze(withDefaults(command.query, open), context));
  const targets = command.byName ? plan.output.map(({ name }) => columnNamed(table, name, context)) : open;
  if (new Set([...targets, ...fixed.keys()]).size < targets.length + fixed.size) {
    throw new AnalysisException(
      "COLUMN_ALREADY_EXISTS",
      `The insert into ${quoteName(command.table)} sets a column twice.`,
    );
  }
  if (targets.length !== plan.output.length) {
    const subclass = targets.length > plan.output.length ? "NOT_ENOUGH_DATA_COLUMNS" : "TOO_MANY_DATA_COLUMNS";
    const message = `${quoteName(command.table)} takes ${targets.length} columns here, but the data has ${plan.output.length}.`;
    throw new AnalysisException(`INSERT_COLUMN_ARITY_MISMATCH.${subclass}`, message);
  }
  const values = table.columns.map(
    (column) =>
      fixed.get(column) ?? plan.output[targets.indexOf(column)] ?? resolve(defaultOf(column), bareClause(context)),
  );
  const isDynamic = settings.get("spark.sql.sources.partitionOverwriteMode")?.toLowerCase() === "dynamic";
  if (command.overwrite && isDynamic && fixed.size < table.partitionedBy.length)
    throw notImplemented("dynamic partition overwrite");
  writeTo(table, plan, values, engine, command.overwrite && outside(table, fixed, context));
}

export function truncate({ table: name, partition }: Truncate, engine: Engine, context: Context): void {
  const table = tableNamed(name, engine);
  table.write(engine.run(outside(table, partitionValues(table, partition, context), context)), true);
}

/** Stores `values`, computed over `plan`. `kept` gives the old rows that stay when the others are overwritten. */
export function writeTo(table: Table, plan: Plan, values: readonly Expr[], engine: Engine, kept: Plan | false): void {
  const stored = table.columns.map((column, i) =>
    named(column.name, constrained(storeCast(values[i], column.type, engine.settings, column.name), column)),
  );
  table.write([...(kept ? engine.run(kept) : []), ...engine.run(project(plan, stored))], kept !== false);
}

function tableNamed(name: readonly string[], { catalog }: Engine): Table {
  const { entry } = catalog.require(name);
  if (entry.table) return entry.table;
  if (entry.kind === "table") throw notImplemented("writing a table to files");
  throw new AnalysisException(
    "EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE",
    `${quoteName(name)} is a view, and cannot be written to.`,
  );
}

function columnNamed(table: Table, name: string, { settings }: Context): ColumnDefinition {
  const column = table.columns.find((candidate) => settings.sameName(candidate.name, name));
  if (column) return column;
  const message = `The ${table.description} has no column ${quoteName([name])}. Its columns are ${table.schema.names.join(", ")}.`;
  throw new AnalysisException("UNRESOLVED_COLUMN.WITH_SUGGESTION", message);
}

function partitionValues(
  table: Table,
  partition: readonly PartitionValue[],
  context: Context,
): Map<ColumnDefinition, Expr> {
  const fixed = new Map<ColumnDefinition, Expr>();
  for (const { column: name, value } of partition) {
    const column = columnNamed(table, name, context);
    if (!table.partitionedBy.includes(column.name)) {
      throw new AnalysisException("NON_PARTITION_COLUMN", `The ${table.description} is not partitioned by ${name}.`);
    }
    if (value)
      fixed.set(column, explicitCast(resolve(value, bareClause(context)), column.type, context.settings, false));
  }
  return fixed;
}

/** The table's rows that lie outside the given partition: none, when no partition is given. */
function outside(table: Table, fixed: ReadonlyMap<ColumnDefinition, Expr>, { settings }: Context): Plan {
  const rows = scan(table);
  const inside = [...fixed].map(([column, value]) =>
    callBuiltin("<=>", [rows.output[table.columns.indexOf(column)], value], settings),
  );
  return filter(rows, callBuiltin("not", [and(inside)], settings));
}

function defaultOf(column: ColumnDefinition): Term {
  return column.default ?? { kind: "literal", value: null, type: column.type };
}

/** Replaces the keyword DEFAULT. */
function withDefaults(query: Relation, columns: readonly ColumnDefinition[]): Relation {
  const replaced = (term: Term, i: number) =>
    term.kind === "name" && term.parts.join(".").toLowerCase() === "default" && columns[i]
      ? defaultOf(columns[i])
      : term;
  if (query.kind === "values") return { ...query, rows: query.rows.map((row) => row.map(replaced)) };
  return query.kind === "select" && query.child.kind === "oneRow"
    ? { ...query, items: query.items.map(replaced) }
    : query;
}

/** Enforces the length of CHAR and VARCHAR, and NOT NULL. */
function constrained(value: Expr, { name, nullable, length }: ColumnDefinition): Expr {
  if (nullable && !length) return value;
  const kernel = (item: Value): Value => {
    if (item === null && !nullable)
      throw new SparkError("NOT_NULL_ASSERT_VIOLATION", `The column ${name} cannot be null.`);
    if (item === null || !length) return item;
    const characters = [...(item as string)];
    if (characters.slice(length.limit).some((character) => character !== " ")) {
      throw new SparkError("EXCEED_LIMIT_LENGTH", `The column ${name} holds at most ${length.limit} characters.`);
    }
    const padding = length.padded ? " ".repeat(Math.max(length.limit - characters.length, 0)) : "";
    return characters.slice(0, length.limit).join("") + padding;
  };
  const fn = { name: "checkColumn", identity: kernel, kernel, propagatesNull: false, deterministic: true };
  return { kind: "call", fn, args: [value], type: value.type, nullable: value.nullable };
}
