import { literalText } from "../casts/literal-text.js";
import type { Expr } from "./expr.js";
import { childrenOf } from "./walk-expr.js";

/** How an expression is spelled in a column's name and in messages. */
export function textOf(expr: Expr): string {
  if (expr.text !== undefined) return expr.text;
  if (expr.kind === "attribute") return expr.name;
  if (expr.kind === "literal") return literalText(expr.value, expr.type);
  if (expr.kind === "cast") return textOf(expr.child);
  const name = expr.kind === "call" || expr.kind === "aggregate" ? expr.fn.name : expr.kind;
  return `${name}(${childrenOf(expr).map(textOf).join(", ")})`;
}
