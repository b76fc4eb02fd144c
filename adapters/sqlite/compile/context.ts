import { type Compilable, type CompiledQuery, sql } from "kysely";
import type { DataSource } from "../../../core/columnar/source.js";
import type { Attribute } from "../../../core/plan/expr.js";
import type { Plan } from "../../../core/plan/plan.js";
import type { Registration } from "../callbacks/register.js";
import type { Callback, SourceTable, Step } from "../program.js";
import { kysely } from "../sql/kysely.js";
import { columnName, columnsNamedById, queryOf, type Select, selectFrom } from "../sql/select.js";
import { createTable } from "../sql/tables.js";
import type { Snapshot } from "../store/snapshot.js";

/** `wanted` is how many of the plan's first rows will be read, when a limit says so. */
export type PlanCompiler = (plan: Plan, context: Context, wanted?: number) => Select;

const sourceNames = new WeakMap<DataSource, string>();
let sourceCount = 0;

/** Gathers all that a program needs beside its query. */
export class Context {
  readonly sources = new Map<DataSource, SourceTable>();
  readonly callbacks: Callback[] = [];
  readonly tables: string[] = [];
  readonly setup: CompiledQuery[] = [];
  /** The program's own steps, then those of each loop that is being compiled. */
  readonly blocks: Step[][] = [[]];
  /** The table that holds the previous level of each of those loops, by the recursion's id. */
  readonly workingTables = new Map<number, { readonly name: string; readonly columns: readonly Attribute[] }>();
  /** The aggregations that must yield their groups in the order first seen. */
  readonly orderedAggregates = new Set<Plan>();
  sumOverflow: unknown;

  /** `snapshot` is of the file whose tables are read in place. */
  constructor(
    private readonly compiler: PlanCompiler,
    readonly snapshot: Snapshot | undefined,
  ) {}

  compile(plan: Plan, wanted?: number): Select {
    return this.compiler(plan, this, wanted);
  }

  sourceTable(source: DataSource, columns: readonly number[], rows = Number.POSITIVE_INFINITY): string {
    const name = sourceNames.get(source) ?? `sparklet_source_${++sourceCount}`;
    sourceNames.set(source, name);
    const table = this.sources.get(source) ?? { name, source, columns: new Set(), rows };
    table.rows = Math.max(table.rows, rows);
    this.sources.set(source, table);
    for (const column of columns) table.columns.add(column);
    return name;
  }

  /** Adds a callback, and returns the name to call it by. Only a label's letters and digits reach the SQL. */
  callback(label: string, description: () => string, registration: Registration): string {
    const word = label.toLowerCase().replace(/[^a-z0-9_]/g, "");
    const name = `spark_${word.slice(0, 40) || "expression"}_${this.callbacks.length + 1}`;
    this.callbacks.push({ name, description, register: (database, guard) => registration(database, name, guard) });
    return name;
  }

  /** Adds an empty temporary table. */
  table(columns: readonly Attribute[]): string {
    const name = `sparklet_stage_${this.tables.length + 1}`;
    const definitions = columns.map((column) => ({ name: columnName(column), type: column.type }));
    this.tables.push(name);
    this.setup.push(createTable(name, definitions));
    return name;
  }

  run(statement: Compilable): void {
    this.step({ kind: "statement", statement: statement.compile() });
  }

  step(step: Step): void {
    this.blocks[this.blocks.length - 1].push(step);
  }

  /** Replaces a table's rows. */
  fill(table: string, select: Select, output: readonly Attribute[]): void {
    if (this.blocks.length > 1) this.run(kysely.deleteFrom(table));
    this.run(kysely.insertInto(table).expression(queryOf(select, output)));
  }

  /** Runs a SELECT once, into a temporary table that can be indexed or read many times. */
  stage(select: Select, output: readonly Attribute[]): Select & { readonly table: string } {
    const columns = [...new Map(output.map((attribute) => [attribute.id, attribute])).values()];
    const table = this.table(columns);
    this.fill(table, select, columns);
    return { ...selectFrom(sql.table(table), columnsNamedById(columns)), table };
  }
}
