import { callBuiltin } from "../../functions/bind.js";
import { and, or } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import type { Settings } from "../../settings.js";
import { negatedOperand } from "../simplify-booleans.js";

export function not(expr: Expr, settings: Settings): Expr {
  return callBuiltin("not", [expr], settings);
}

/**
 * Moves a topmost NOT inward as Spark does, which matters because there NOT IN is not the negation of IN.
 *
 *     NOT (a OR b)   =>  NOT a AND NOT b
 *     a = false      =>  NOT a
 */
export function pushNotInward(expr: Expr, settings: Settings): Expr {
  if (expr.kind === "call" && expr.fn.primitive === "equal") {
    const truth = expr.args.find((arg) => arg.kind === "literal" && typeof arg.value === "boolean");
    const other = expr.args.find((arg) => arg !== truth);
    if (truth?.kind === "literal" && other) return pushNotInward(truth.value ? other : not(other, settings), settings);
  }
  const negated = negatedOperand(expr);
  if (!negated) return expr;
  const operand = pushNotInward(negated, settings);
  const twice = negatedOperand(operand);
  if (twice) return twice;
  if (operand.kind !== "and" && operand.kind !== "or") return operand === negated ? expr : not(operand, settings);
  return (operand.kind === "and" ? or : and)(operand.args.map((arg) => not(arg, settings)));
}
