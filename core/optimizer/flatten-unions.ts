import type { Plan } from "../plan/plan.js";
import { mapNode } from "../plan/walk-plan.js";

/**
 * Makes one node of a chain of UNION ALLs.
 *
 *     Union(Union(a, b), c)   =>  Union(a, b, c)
 *
 * A union under a project, such as one that widens a type, stays where it is.
 */
export function flattenUnions(plan: Plan): Plan {
  if (plan.kind !== "union" || !plan.children.some(({ kind }) => kind === "union")) return mapNode(plan, flattenUnions);
  const children: Plan[] = [];
  const pending: Plan[] = [plan];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "union") pending.push(...next.children.toReversed());
    else children.push(flattenUnions(next));
  }
  return { ...plan, children };
}
