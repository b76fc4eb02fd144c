import { AnalysisException } from "../errors.js";
import type { Expr } from "../plan/expr.js";
import { textOf } from "../plan/text.js";
import { containsKind, findExpr } from "../plan/walk-expr.js";
import { BooleanType } from "../types/data-type.js";

/** Refuses an expression that holds an aggregate, a window or a grouping function where none can be. */
export function requireScalar(expr: Expr, place: string, aggregateError = "UNSUPPORTED_EXPR_FOR_OPERATOR"): Expr {
  requireNoWindow(expr, place);
  if (containsKind(expr, "grouping")) throw misplacedGrouping();
  const found = findExpr(expr, (node) => node.kind === "aggregate");
  if (found) throw new AnalysisException(aggregateError, `${place} cannot hold the aggregate ${textOf(found)}.`);
  return expr;
}

export function requireNoWindow(expr: Expr, place: string): Expr {
  const found = findExpr(expr, (node) => node.kind === "window");
  if (!found) return expr;
  const message = `${place} cannot hold the window function ${textOf(found)}. Compute it in a select first.`;
  throw new AnalysisException(
    /WHERE|HAVING/.test(place) ? "_LEGACY_ERROR_TEMP_1034" : "UNSUPPORTED_EXPR_FOR_OPERATOR",
    message,
  );
}

export function requireCondition(expr: Expr, errorClass = "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN"): Expr {
  if (expr.type === BooleanType) return expr;
  throw new AnalysisException(errorClass, `The condition ${textOf(expr)} is ${expr.type.sql()}, but must be BOOLEAN.`);
}

export function misplacedGrouping(): AnalysisException {
  const message = "grouping() and grouping_id() only have a meaning with ROLLUP, CUBE or GROUPING SETS.";
  return new AnalysisException("UNSUPPORTED_GROUPING_EXPRESSION", message);
}
