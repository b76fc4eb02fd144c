import { unreachable } from "../../core/errors.js";
import { isPassedOn } from "../../core/plan/build-expr.js";
import type { Expr, SortKey } from "../../core/plan/expr.js";
import { splitCondition } from "../../core/plan/join-keys.js";
import type { Aggregate, Join, Named, Plan } from "../../core/plan/plan.js";
import { printExpr } from "../../core/plan/print.js";
import { inputsOf } from "../../core/plan/walk-plan.js";
import { groupingsOf } from "./aggregate/grouping.js";
import { pipelineOf, type Step } from "./pipeline.js";

/** The operators as a tree, inputs indented. The lines that start with `|` are the stages of one compiled loop. */
export function explain(plan: Plan): string {
  return `${linesOf(plan, Number.POSITIVE_INFINITY).join("\n")}\n`;
}

/** `wanted` follows the same paths as in `execute`. */
function linesOf(plan: Plan, wanted: number): string[] {
  const below = (input: Plan, rows = Number.POSITIVE_INFINITY) => linesOf(input, rows).map((line) => `  ${line}`);
  if (plan.kind === "filter" || plan.kind === "project" || plan.kind === "aggregate") {
    const { source, steps } = pipelineOf(plan.kind === "aggregate" ? plan.child : plan);
    const stages = [...steps.map(describeStep), ...(plan.kind === "aggregate" ? [describeAggregate(plan)] : [])];
    const passesLimit = plan.kind !== "aggregate" && steps.every((step) => step.kind === "project");
    return ["Pipeline", ...stages.map((stage) => `| ${stage}`), ...below(source, passesLimit ? wanted : undefined)];
  }
  let rows = plan.kind === "union" ? wanted : undefined;
  if (plan.kind === "limit") rows = plan.offset + Math.min(plan.limit ?? wanted, wanted);
  return [describe(plan, wanted), ...inputsOf(plan).flatMap((input) => below(input, rows))];
}

function describe(plan: Exclude<Plan, Step | Aggregate>, wanted: number): string {
  switch (plan.kind) {
    case "scan":
      return `Scan ${plan.source.description} ${list(plan.output)}`;
    case "window":
      return `Window ${columns(plan.functions)}`;
    case "join":
      return describeJoin(plan);
    case "union":
      return "Union";
    case "sort":
      return `${Number.isFinite(wanted) ? `Top ${wanted}` : "Sort"} by ${plan.order.map(describeKey).join(", ")}`;
    case "limit":
      return `Limit ${plan.limit ?? "all"}${plan.offset > 0 ? ` offset ${plan.offset}` : ""}`;
    case "generate":
      return `Generate${plan.outer ? " outer" : ""} ${list(plan.generated)} from ${printExpr(plan.rows)}`;
    case "recursion":
      return `Recursion ${list(plan.output)}`;
    case "workingTable":
      return `Previous level ${list(plan.output)}`;
    default:
      return unreachable(plan);
  }
}

function describeStep(step: Step): string {
  return step.kind === "filter" ? `filter ${printExpr(step.condition)}` : `project ${columns(step.columns)}`;
}

function describeAggregate({ keys, aggregates, groupingSets }: Aggregate): string {
  const text = `aggregate ${columns(aggregates)}${keys.length > 0 ? ` by ${columns(keys)}` : ""}`;
  if (!groupingSets) return text;
  const derived = groupingsOf(groupingSets.sets, []).filter((grouping) => grouping.finer);
  return `${text} in ${groupingSets.sets.length} grouping sets, ${derived.length} derived from finer ones`;
}

function describeJoin(join: Join): string {
  const { keys, residual } = splitCondition(join);
  const pairs = keys.map(
    ({ left, right, nullSafe }) => `${printExpr(left)} ${nullSafe ? "<=>" : "="} ${printExpr(right)}`,
  );
  const head = keys.length > 0 ? `Hash join ${join.type} on ${pairs.join(", ")}` : `Nested loop join ${join.type}`;
  return residual ? `${head} where ${printExpr(residual)}` : head;
}

function describeKey({ expr, ascending, nullsFirst }: SortKey): string {
  return `${printExpr(expr)} ${ascending ? "ASC" : "DESC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function list(exprs: readonly Expr[]): string {
  return `[${exprs.map((expr) => printExpr(expr)).join(", ")}]`;
}

function columns(named: readonly Named[]): string {
  const describeColumn = (column: Named) =>
    isPassedOn(column) ? printExpr(column.expr) : `${printExpr(column.expr)} AS ${printExpr(column.attribute)}`;
  return `[${named.map(describeColumn).join(", ")}]`;
}
