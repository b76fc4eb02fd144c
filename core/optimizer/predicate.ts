import { and, conjuncts } from "../plan/build-expr.js";
import { filter } from "../plan/build-plan.js";
import type { Expr } from "../plan/expr.js";
import type { Plan } from "../plan/plan.js";
import { referencesOf } from "../plan/references.js";

/** One conjunct of a condition, with the ids that it reads. A list of them is in the order of evaluation. */
export interface Predicate {
  readonly expr: Expr;
  readonly ids: readonly number[];
}

export function predicatesOf(condition: Expr | undefined): Predicate[] {
  return conjuncts(condition)
    .filter((expr) => expr.kind !== "literal" || expr.value !== true)
    .map((expr) => ({ expr, ids: [...referencesOf([expr]).keys()] }));
}

export function reads({ ids }: Predicate, columns: Pick<ReadonlySet<number>, "has">): boolean {
  return ids.some((id) => columns.has(id));
}

export function conditionOf(predicates: readonly Predicate[]): Expr | undefined {
  return predicates.length === 0 ? undefined : and(predicates.map(({ expr }) => expr));
}

export function filtered(plan: Plan, predicates: readonly Predicate[]): Plan {
  const condition = conditionOf(predicates);
  return condition ? filter(plan, condition) : plan;
}

/** The items that pass the test, and the others. */
export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const [passed, others]: [T[], T[]] = [[], []];
  for (const item of items) (test(item) ? passed : others).push(item);
  return [passed, others];
}
