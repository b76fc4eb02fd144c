import { internalError } from "../errors.js";
import { passOn } from "../plan/build-expr.js";
import { project } from "../plan/build-plan.js";
import type { StandIn } from "../plan/cached-source.js";
import type { Expr } from "../plan/expr.js";
import type { Aggregate, Plan } from "../plan/plan.js";
import { idsOf, referencesOf, substitute } from "../plan/references.js";
import { textOf } from "../plan/text.js";
import { containsKind } from "../plan/walk-expr.js";
import { mapNode } from "../plan/walk-plan.js";
import { nameTerm } from "../syntax/build.js";
import { Aggregation } from "./aggregation.js";
import type { Clause, Context } from "./context.js";
import { lookupIn, unresolved } from "./expressions/names.js";
import type { Analyzed, Beneath, Scope } from "./scope.js";

/**
 * Resolves the expressions of an ORDER BY or a filter. They may use columns and aggregates that the select lists
 * below left out, so the plan comes back widened to yield those too. The first clause sees everything in reach,
 * and the second, if there is one, skips the nearest select list.
 */
export function reachBeneath(
  input: Analyzed,
  context: Context,
  resolveAll: (clauses: readonly Clause[]) => Expr[],
): { plan: Plan; exprs: Expr[] } {
  const scopes = [input.scope];
  let grouped: Beneath | undefined;
  for (let next = input.scope.beneath; next && !grouped; next = next.scope.beneath) {
    if (next.aggregated) grouped = next;
    else scopes.push(next.scope);
  }
  const clauseFrom = (depth: number): Clause => ({
    context,
    scope: input.scope,
    lookup(term, insideAggregate) {
      const above = () => firstOf(scopes.slice(depth), (scope) => lookupIn(scope, term, context));
      const below = () => grouped && lookupIn(grouped.scope, term, context);
      return insideAggregate ? (below() ?? above()) : (above() ?? below());
    },
  });
  let exprs = resolveAll(input.scope.beneath ? [clauseFrom(0), clauseFrom(1)] : [clauseFrom(0)]);
  let aggregation: Aggregation | undefined;
  if (grouped?.aggregated) {
    const { aggregated, scope } = grouped;
    const inputIds = idsOf(scope.columns.map((column) => column.attribute));
    exprs = exprs.map((expr) => {
      const readsInput = [...referencesOf([expr]).keys()].some((id) => inputIds.has(id));
      if (!readsInput && !containsKind(expr, "aggregate", "grouping")) return expr;
      aggregation ??= new Aggregation(aggregateUnder(input.plan), context.settings);
      return aggregation.lift(substitute(expr, aggregated), (column) => {
        throw unresolved(nameTerm(textOf(column)), input.scope);
      });
    });
  }
  return { plan: widen(input.plan, new Set(referencesOf(exprs).keys()), aggregation?.build()), exprs };
}

function firstOf(scopes: readonly Scope[], find: (scope: Scope) => Expr | undefined): Expr | undefined {
  for (const scope of scopes) {
    const found = find(scope);
    if (found) return found;
  }
  return undefined;
}

function withoutStandIn(plan: Plan): Plan {
  const original = plan.kind === "scan" && (plan.source as StandIn).plan;
  // A copy of the scan has new ids, which the plan behind it does not know.
  const ids = idsOf(original ? original.output : []);
  return original && plan.output.every(({ id }) => ids.has(id)) ? withoutStandIn(original) : plan;
}

function aggregateUnder(top: Plan): Aggregate {
  const plan = withoutStandIn(top);
  if (plan.kind === "aggregate") return plan;
  if ("child" in plan) return aggregateUnder(plan.child);
  throw internalError("A scope lost track of its aggregate.");
}

/** Passes the wanted columns up through the projects, down to the first aggregate, which `replacement` replaces. */
function widen(top: Plan, wanted: ReadonlySet<number>, replacement: Aggregate | undefined): Plan {
  const present = idsOf(top.output);
  const missing = new Set([...wanted].filter((id) => !present.has(id)));
  if (missing.size === 0) return top;
  const plan = withoutStandIn(top);
  if (plan.kind === "aggregate") return replacement ?? plan;
  if (!("child" in plan)) return plan;
  const child = widen(plan.child, missing, replacement);
  if (plan.kind !== "project") return mapNode(plan, () => child);
  return project(child, [...plan.columns, ...child.output.filter(({ id }) => missing.has(id)).map(passOn)]);
}
