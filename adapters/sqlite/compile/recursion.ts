import { sql } from "kysely";
import { internalError } from "../../../core/errors.js";
import type { Attribute } from "../../../core/plan/expr.js";
import type { Plan, Recursion, WorkingTable } from "../../../core/plan/plan.js";
import { isDeterministic } from "../../../core/plan/walk-expr.js";
import { exprsOf, somePlan } from "../../../core/plan/walk-plan.js";
import type { Step } from "../program.js";
import { kysely } from "../sql/kysely.js";
import { columnOf, columnsNamedById, queryOf, type Select, selectFrom } from "../sql/select.js";
import type { Context } from "./context.js";

/**
 * Runs the step once per level, between temporary tables. SQLite's own recursive CTE feeds its step one row at a
 * time, and so cannot express a step with a subquery, a limit, an aggregate or a window over the previous level.
 */
export function compileRecursion(plan: Recursion, context: Context, wanted = Number.POSITIVE_INFINITY): Select {
  const { id, anchor, step, output, maxLevels, maxRows } = plan;
  const [result, previous, newest] = [context.table(output), context.table(output), context.table(output)];
  const read = (table: string) => selectFrom(sql.table(table), columnsNamedById(output));
  if (context.blocks.length > 1) context.run(kysely.deleteFrom(result));
  context.fill(newest, context.compile(anchor), anchor.output);

  const body: Step[] = [];
  context.blocks.push(body);
  context.workingTables.set(id, { name: previous, columns: output });
  context.fill(previous, read(newest), output);
  context.fill(newest, context.compile(step), step.output);
  context.blocks.pop();

  const append = kysely
    .insertInto(result)
    .expression(queryOf(read(newest), output))
    .compile();
  context.step({ kind: "loop", limits: { maxLevels, maxRows }, wanted, append, body });
  return read(result);
}

export function compileWorkingTable({ recursion, output }: WorkingTable, context: Context): Select {
  const table = context.workingTables.get(recursion);
  if (!table) throw internalError("A recursive reference stands outside its recursion.");
  const stored = { columns: columnsNamedById(table.columns) };
  const columnAt = ({ id }: Attribute, i: number) => [id, columnOf(stored, table.columns[i])] as const;
  return selectFrom(sql.table(table.name), new Map(output.map(columnAt)));
}

/** Puts the steps that `compile` adds for a plan ahead of all loops, if the plan gives the same rows at each level. */
export function outsideLoops(plan: Plan, context: Context, compile: () => Select): Select {
  const varies = (node: Plan) => node.kind === "workingTable" || !exprsOf(node).every(isDeterministic);
  if (context.blocks.length === 1 || somePlan(plan, varies)) return compile();
  const loops = context.blocks.splice(1);
  const select = compile();
  context.blocks.push(...loops);
  return select;
}
