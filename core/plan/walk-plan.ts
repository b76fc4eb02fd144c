import { unreachable } from "../errors.js";
import { aggregate, filter, generate, join, limit, project, sort, window } from "./build-plan.js";
import type { Expr } from "./expr.js";
import type { Named, Plan } from "./plan.js";
import { type ExprMapper, mapSortKeys } from "./walk-expr.js";

export type PlanMapper = (plan: Plan) => Plan;

const same = <T>(node: T): T => node;

/** Rebuilds a node from its mapped inputs and expressions, or returns it itself when none changed. */
export function mapNode(plan: Plan, mapInput: PlanMapper, mapExpr: ExprMapper = same): Plan {
  // The inputs are mapped here and not inside `rebuild`, so that a deep plan needs few stack frames.
  const inputs: Plan[] = [];
  let changed = false;
  for (const input of inputsOf(plan)) {
    inputs.push(mapInput(input));
    changed ||= inputs[inputs.length - 1] !== input;
  }
  if (!changed && mapExpr === same) return plan;
  let next = 0;
  const watched = (expr: Expr): Expr => {
    const mapped = mapExpr(expr);
    changed ||= mapped !== expr;
    return mapped;
  };
  const rebuilt = rebuild(plan, () => inputs[next++], watched);
  return changed ? rebuilt : plan;
}

/** Maps a node's own expressions. An aggregate or window call must stay one. */
export function mapExprs(plan: Plan, mapExpr: ExprMapper): Plan {
  return mapNode(plan, same, mapExpr);
}

function rebuild(plan: Plan, input: PlanMapper, expr: ExprMapper): Plan {
  const list = <E extends Expr>(columns: readonly Named<E>[]): Named<E>[] =>
    columns.map((column) => {
      const mapped = expr(column.expr) as E;
      return mapped === column.expr ? column : { attribute: column.attribute, expr: mapped };
    });
  switch (plan.kind) {
    case "scan":
    case "workingTable":
      return plan;
    case "project":
      return project(input(plan.child), list(plan.columns));
    case "filter":
      return filter(input(plan.child), expr(plan.condition));
    case "aggregate":
      return aggregate(input(plan.child), list(plan.keys), list(plan.aggregates), plan.groupingSets);
    case "window":
      return window(input(plan.child), list(plan.functions));
    case "join":
      return join(plan.type, input(plan.left), input(plan.right), plan.condition && expr(plan.condition), plan.lateral);
    case "union":
      return { ...plan, children: plan.children.map(input) };
    case "sort":
      return sort(input(plan.child), mapSortKeys(plan.order, expr));
    case "limit":
      return limit(input(plan.child), plan.limit, plan.offset);
    case "generate":
      return generate(input(plan.child), expr(plan.rows), plan.generated, plan.outer);
    case "recursion":
      return { ...plan, anchor: input(plan.anchor), step: input(plan.step) };
    default:
      return unreachable(plan);
  }
}

export function inputsOf(plan: Plan): readonly Plan[] {
  if ("child" in plan) return [plan.child];
  if (plan.kind === "join") return [plan.left, plan.right];
  if (plan.kind === "recursion") return [plan.anchor, plan.step];
  return plan.kind === "union" ? plan.children : [];
}

export function exprsOf(plan: Plan): Expr[] {
  const exprs: Expr[] = [];
  rebuild(plan, same, (expr) => {
    exprs.push(expr);
    return expr;
  });
  return exprs;
}

/** Rewrites the inputs first, then the node. It does not enter subqueries. */
export function transformPlanUp(plan: Plan, rule: PlanMapper): Plan {
  return rule(mapNode(plan, (input) => transformPlanUp(input, rule)));
}

/** Whether any node passes the test, leaving subqueries aside. */
export function somePlan(plan: Plan, test: (plan: Plan) => boolean): boolean {
  return test(plan) || inputsOf(plan).some((input) => somePlan(input, test));
}

/** The paths of the files that a plan reads, leaving subqueries aside. */
export function filesOf(plan: Plan): readonly string[] {
  return plan.kind === "scan" ? (plan.source.files ?? []) : inputsOf(plan).flatMap(filesOf);
}
