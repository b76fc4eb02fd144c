import type { Case, Coalesce, Expr } from "../plan/expr.js";
import { isNullLiteral } from "./fold-constants.js";

/**
 * Drops the branches that no row can reach.
 *
 *     CASE WHEN false THEN a WHEN true THEN b ELSE c END   =>  b
 *     coalesce(NULL, a, 1, b)                              =>  coalesce(a, 1)
 *
 * In `CASE WHEN a THEN 1 WHEN true THEN 2 END` the first branch stays.
 */
export function simplifyConditionals(expr: Expr): Expr {
  return expr.kind === "case" ? simplifyCase(expr) : expr.kind === "coalesce" ? simplifyCoalesce(expr) : expr;
}

function simplifyCase(expr: Case): Expr {
  if (!expr.branches.some(({ when }) => when.kind === "literal")) return expr;
  const taken = expr.branches.findIndex(({ when }) => when.kind === "literal" && when.value === true);
  const branches = expr.branches.slice(0, taken < 0 ? undefined : taken).filter(({ when }) => when.kind !== "literal");
  const otherwise = taken < 0 ? expr.otherwise : expr.branches[taken].value;
  return branches.length === 0 ? otherwise : { ...expr, branches, otherwise };
}

function simplifyCoalesce(expr: Coalesce): Expr {
  const candidates = expr.args.filter((arg) => !isNullLiteral(arg));
  const last = candidates.findIndex(({ kind }) => kind === "literal");
  const args = last < 0 ? candidates : candidates.slice(0, last + 1);
  if (args.length <= 1) return args[0] ?? expr.args[0];
  return args.length === expr.args.length ? expr : { ...expr, args };
}
