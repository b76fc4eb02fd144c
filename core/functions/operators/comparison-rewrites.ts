import { literal } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import { BooleanType, LongType } from "../../types/data-type.js";
import { isIntegral, isNumeric } from "../../types/families.js";
import { powerOfTen, rescale } from "../../values/decimal.js";
import { fitsLong, type Int } from "../../values/int.js";
import type { CallSite } from "../call-site.js";

export type Comparison = "=" | "<=>" | "<" | "<=" | ">" | ">=";

/** Spark rewrites some comparisons with a literal as it resolves them, and names the column after the result. */
export function rewrittenComparison(symbol: Comparison, call: CallSite): Expr | undefined {
  const rewritten = symbol === "=" || symbol === "<=>" ? booleanTest(symbol, call) : integerBound(symbol, call);
  return rewritten && { ...rewritten, text: textOf(rewritten) };
}

/** `id > 1.5` is `id > 1`, and `id >= 1.5` is `id >= 2`. */
function integerBound(symbol: Comparison, call: CallSite): Expr | undefined {
  const position = call.types.findIndex((type) => type.kind === "decimal");
  const bound = call.args[position];
  if (bound?.kind !== "literal" || bound.type.kind !== "decimal" || bound.value === null) return undefined;
  if (!isIntegral(call.types[1 - position])) return undefined;
  const isLowerBound = symbol.startsWith(">") === (position === 1);
  const rounding = isLowerBound === symbol.endsWith("=") ? "ceiling" : "floor";
  const { scale } = bound.type;
  const value = bound.value as Int;
  if (!fitsLong(rescale(value, scale, 0, value < 0 ? "floor" : "ceiling")))
    return literal(isLowerBound === value < 0, BooleanType);
  return call.invoke(symbol, ...call.args.with(position, literal(rescale(value, scale, 0, rounding), LongType)));
}

/** Without ANSI, a boolean equals a number when it does as 1 or 0. These are the two, boolean first. */
export function booleanAndNumber(symbol: Comparison, { args, settings }: CallSite): [Expr, Expr] | undefined {
  if (settings.ansi || (symbol !== "=" && symbol !== "<=>")) return undefined;
  const flag = args.find((arg) => arg.type.kind === "boolean");
  const number = args.find((arg) => isNumeric(arg.type));
  return flag && number && [flag, number];
}

/** `flag = 1` is `flag`, and `flag = 0` is `NOT flag`. */
function booleanTest(symbol: Comparison, call: CallSite): Expr | undefined {
  const [flag, number] = booleanAndNumber(symbol, call) ?? [];
  if (!flag || number?.kind !== "literal") return undefined;
  const one = number.type.kind === "decimal" ? powerOfTen(number.type.scale) : 1;
  if (number.value !== 0 && number.value !== one) return undefined;
  const test = number.value === 0 ? call.invoke("not", flag) : flag;
  return symbol === "=" ? test : call.invoke("and", call.invoke("isnotnull", flag), test);
}
