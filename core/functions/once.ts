import { newAttribute } from "../plan/build-expr.js";
import type { Expr } from "../plan/expr.js";
import { isDeterministic } from "../plan/walk-expr.js";
import type { Value } from "../values/value.js";

/** Builds an expression that uses `input` several times, where one such as `rand()` must give one value to all. */
export function evaluatedOnce(input: Expr, build: (value: Expr) => Expr): Expr {
  if (isDeterministic(input)) return build(input);
  const parameter = newAttribute("value", input.type, input.nullable);
  const body = build(parameter);
  const { type, nullable } = body;
  const kernel = (value: Value, apply: (value: Value) => Value) => apply(value);
  const fn = { name: "with", kernel, propagatesNull: false, deterministic: true };
  return {
    kind: "call",
    fn,
    args: [input, { kind: "lambda", parameters: [parameter], body, type, nullable }],
    type,
    nullable,
  };
}
