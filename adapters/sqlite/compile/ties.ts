import type { Aggregate, Plan, Sort } from "../../../core/plan/plan.js";

/**
 * The aggregations whose order of groups shows through the ties of a sort. SQLite yields groups by key; these are made
 * to yield them as first seen, so that a query such as `ORDER BY count DESC LIMIT 10` picks the rows that it does in
 * memory.
 */
export function aggregatesBehindTies({ child, order }: Sort): Aggregate[] {
  return search(child, new Set(order.flatMap(({ expr }) => (expr.kind === "attribute" ? expr.id : []))));
}

/** `sorted` holds the ids of the columns that are sort keys. */
function search(plan: Plan, sorted: ReadonlySet<number>): Aggregate[] {
  switch (plan.kind) {
    case "project": {
      const columns = plan.columns.filter(({ attribute }) => sorted.has(attribute.id));
      return search(plan.child, new Set(columns.flatMap(({ expr }) => (expr.kind === "attribute" ? expr.id : []))));
    }
    case "filter":
      return search(plan.child, sorted);
    case "aggregate":
      if (plan.groupingSets || plan.keys.every(({ attribute }) => sorted.has(attribute.id))) return [];
      return [plan, ...search(plan.child, new Set())];
    default:
      return [];
  }
}
