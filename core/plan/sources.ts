import type { DataSource } from "../columnar/source.js";
import { CachedSource } from "./cached-source.js";
import type { Expr } from "./expr.js";
import type { Plan } from "./plan.js";
import { childrenOf } from "./walk-expr.js";
import { exprsOf, inputsOf } from "./walk-plan.js";

/** Everything that a plan reads, in subqueries and behind caches too. */
export function sourcesOf(plan: Plan): DataSource[] {
  if (plan.kind === "scan") return plan.source instanceof CachedSource ? sourcesOf(plan.source.plan) : [plan.source];
  return [...inputsOf(plan), ...exprsOf(plan).flatMap(subqueriesOf)].flatMap(sourcesOf);
}

function subqueriesOf(expr: Expr): Plan[] {
  return [...(expr.kind === "subquery" ? [expr.plan] : []), ...childrenOf(expr).flatMap(subqueriesOf)];
}
