import { tightestType, widerType } from "../../coercion/common-type.js";
import { narrowedLiteral } from "../../coercion/comparison.js";
import { accepts, describeExpected, type Expected, implicitTarget } from "../../coercion/expected-type.js";
import type { AnalysisException } from "../../errors.js";
import type { Expr } from "../../plan/expr.js";
import { type DataType, DoubleType } from "../../types/data-type.js";
import { decimalTypeFor } from "../../types/decimal-types.js";
import { isFloating, isIntegral } from "../../types/families.js";
import type { CallSite } from "../call-site.js";

export type Operands = readonly [Expr, Expr];

/** Spells a call as `(a + b)`. */
export function infix(symbol: string): (args: readonly string[]) => string {
  return (args) => `(${args.join(` ${symbol} `)})`;
}

/** With ANSI a string takes a type from the other operand. Without, it becomes `legacyType`, if there is one. */
export function promoteStrings(call: CallSite, legacyType?: DataType): Operands {
  const [a, b] = call.args;
  if (a.type.kind !== "string" && b.type.kind !== "string") return [a, b];
  if (call.settings.ansi) {
    const type = widerType(a.type, b.type, call.settings);
    return type ? [call.cast(a, type), call.cast(b, type)] : [a, b];
  }
  const promote = (arg: Expr) => (legacyType && arg.type.kind === "string" ? call.cast(arg, legacyType) : arg);
  return [promote(a), promote(b)];
}

/** The operands of arithmetic, with strings made numbers, and a decimal matched to an integer or a float beside it. */
export function numericOperands(call: CallSite): Operands {
  const beside = (arg: Expr, other: DataType) => {
    if (arg.type.kind === "decimal" && isFloating(other)) return call.cast(arg, DoubleType);
    if (other.kind !== "decimal" || !isIntegral(arg.type)) return arg;
    const narrowed = narrowedLiteral(arg, other, call.settings);
    return call.cast(narrowed, decimalTypeFor(narrowed.type));
  };
  const [a, b] = promoteStrings(call, DoubleType);
  return [beside(a, b.type), beside(b, a.type)];
}

/** Casts both operands to one type that the operator takes. Two decimals keep their own precisions. */
export function unifyOperands(call: CallSite, [a, b]: Operands, expected: Expected): Operands {
  if (a.type.kind === "decimal" && b.type.kind === "decimal" && accepts(expected, a.type)) return [a, b];
  let type = tightestType(a.type, b.type, call.settings);
  if (type?.kind === "null") type = implicitTarget(type, expected, call.settings);
  if (type && accepts(expected, type)) return [call.cast(a, type), call.cast(b, type)];
  if (a.type.kind !== b.type.kind) throw differentTypes(call);
  throw call.mismatch(
    "BINARY_OP_WRONG_TYPE",
    `the operands must be ${describeExpected(expected)}, not ${a.type.sql()}`,
  );
}

export function differentTypes(call: CallSite): AnalysisException {
  const [a, b] = call.types.map((type) => type.sql());
  return call.mismatch("BINARY_OP_DIFF_TYPES", `${a} and ${b} do not go together; cast one of them`);
}
