import { unreachable } from "../../../core/errors.js";
import type { Plan } from "../../../core/plan/plan.js";
import type { Program } from "../program.js";
import { columnOf, nestUnless, queryOf, type Select } from "../sql/select.js";
import type { Snapshot } from "../store/snapshot.js";
import { compileAggregate } from "./aggregate.js";
import { Context } from "./context.js";
import { compileJoin } from "./join.js";
import { compileRecursion, compileWorkingTable } from "./recursion.js";
import { compileGenerate, compileLimit, compileScan, compileSort, filter, project } from "./rows.js";
import { searched } from "./search.js";
import { storedScanOf } from "./stored.js";
import { unionAll } from "./union.js";
import { compileWindow } from "./window.js";

/** A deeper query goes through a temporary table, which keeps it within SQLite's limits on nesting and joins. */
const MAX_DEPTH = 24;

export function compileProgram(plan: Plan, snapshot?: Snapshot): Program {
  const context = new Context(compilePlan, snapshot);
  const query = queryOf(context.compile(plan), plan.output).compile();
  const { sources, callbacks, tables, setup, blocks, sumOverflow } = context;
  return { sources: [...sources.values()], callbacks, tables, setup, steps: blocks[0], query, sumOverflow };
}

function compilePlan(plan: Plan, context: Context, wanted?: number): Select {
  const select = compileNode(plan, context, wanted);
  if (select.depth > MAX_DEPTH) return context.stage(select, plan.output);
  // Leaves out the columns that an operator added for its own use.
  const columns = new Map(plan.output.map((attribute) => [attribute.id, columnOf(select, attribute)]));
  // A column that stands twice in the output is still computed once.
  return nestUnless(columns.size === plan.output.length, { ...select, columns });
}

function compileNode(plan: Plan, context: Context, wanted?: number): Select {
  switch (plan.kind) {
    case "scan":
      return (
        storedScanOf(plan, context)?.select(context, Number.isFinite(wanted) ? "start" : "whole") ??
        compileScan(plan, context, wanted)
      );
    case "project":
      return project(context.compile(plan.child, wanted), plan.columns, context);
    case "filter": {
      const stored = storedScanOf(plan, context);
      const input = stored ? searched(stored, context, Number.isFinite(wanted)) : context.compile(plan.child);
      return filter(input, plan.condition, context);
    }
    case "aggregate":
      return compileAggregate(plan, context);
    case "window":
      return compileWindow(plan, context);
    case "join":
      return compileJoin(plan, context);
    case "union": {
      const arms = plan.children.map((child) => ({ select: context.compile(child, wanted), output: child.output }));
      return unionAll(arms, plan.output);
    }
    case "sort":
      return compileSort(plan, context);
    case "limit":
      return compileLimit(plan, context, wanted);
    case "generate":
      return compileGenerate(plan, context);
    case "recursion":
      return compileRecursion(plan, context, wanted);
    case "workingTable":
      return compileWorkingTable(plan, context);
    default:
      return unreachable(plan);
  }
}
