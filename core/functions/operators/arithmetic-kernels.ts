import { literalText } from "../../casts/literal-text.js";
import { SparkError } from "../../errors.js";
import type { CastMode } from "../../plan/expr.js";
import type { Kernel } from "../../plan/kernels.js";
import type { DataType } from "../../types/data-type.js";
import { addInts, divideInts, type Int, multiplyInts, remainderInts, subtractInts } from "../../values/int.js";
import { rangeOf } from "../../values/integral.js";

export type Operator = "+" | "-" | "*" | "/" | "div" | "%" | "pmod";

const ADVICE = "or set spark.sql.ansi.enabled=false";

export function arithmeticOverflow(what: string, type: DataType, errorClass = "ARITHMETIC_OVERFLOW"): SparkError {
  return new SparkError(errorClass, `${what} overflows ${type.sql()}. Use a wider type, ${ADVICE}.`);
}

/** What a zero divisor gives: an error with ANSI, and otherwise null. */
export function onZeroDivisor(operator: Operator, mode: CastMode): () => null {
  if (mode !== "ansi") return () => null;
  const isDivision = operator === "/" || operator === "div";
  return () => {
    const message = `The divisor is zero. To get NULL instead, use ${isDivision ? "try_divide" : "try_mod"}, ${ADVICE}.`;
    throw new SparkError(isDivision ? "DIVIDE_BY_ZERO" : "REMAINDER_BY_ZERO", message);
  };
}

export function floatingKernel(operator: Operator, type: DataType, mode: CastMode): Kernel {
  const zero = onZeroDivisor(operator, mode);
  const round = type.kind === "float" ? Math.fround : undefined;
  switch (operator) {
    case "+":
      return round ? (a: number, b: number) => round(a + b) : (a: number, b: number) => a + b;
    case "-":
      return round ? (a: number, b: number) => round(a - b) : (a: number, b: number) => a - b;
    case "*":
      return round ? (a: number, b: number) => round(a * b) : (a: number, b: number) => a * b;
    case "%":
      return (a: number, b: number) => (b === 0 ? zero() : a % b);
    case "pmod":
      return (a: number, b: number) => {
        if (b === 0) return zero();
        const rest = a % b;
        return rest < 0 ? (round ? round(rest + b) : rest + b) % b : rest;
      };
    default:
      return (a: number, b: number) => (b === 0 ? zero() : a / b);
  }
}

export function integralKernel(operator: Operator, type: DataType, mode: CastMode): Kernel {
  const { fits, wrap, bits } = rangeOf(type);
  const zero = onZeroDivisor(operator, mode);
  const checked = (exact: Int, a: Int, b: Int) => {
    if (fits(exact)) return exact;
    if (mode !== "ansi") return mode === "legacy" ? wrap(exact) : null;
    const what = `${literalText(a, type)} ${operator} ${literalText(b, type)}`;
    throw arithmeticOverflow(what, type, bits < 32 ? "BINARY_ARITHMETIC_OVERFLOW" : undefined);
  };
  switch (operator) {
    case "+":
      return (a: Int, b: Int) => checked(addInts(a, b), a, b);
    case "-":
      return (a: Int, b: Int) => checked(subtractInts(a, b), a, b);
    case "*":
      // Hashes in SQL overflow on every row, and must not pay for BigInt.
      if (bits === 32 && mode === "legacy") return Math.imul;
      return (a: Int, b: Int) => checked(multiplyInts(a, b), a, b);
    case "%":
      return (a: Int, b: Int) => (b === 0 ? zero() : remainderInts(a, b));
    case "pmod":
      return (a: Int, b: Int) => {
        if (b === 0) return zero();
        const rest = remainderInts(a, b);
        if (rest >= 0) return rest;
        const sum = addInts(rest, b);
        return remainderInts(bits < 32 ? sum : wrap(sum), b);
      };
    default:
      return (a: Int, b: Int) => (b === 0 ? zero() : checked(divideInts(a, b), a, b));
  }
}
