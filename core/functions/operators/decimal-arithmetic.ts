import { decimalFitter } from "../../casts/from-number.js";
import type { CastMode } from "../../plan/expr.js";
import type { Kernel } from "../../plan/kernels.js";
import type { Settings } from "../../settings.js";
import { DecimalType, MAX_PRECISION } from "../../types/data-type.js";
import { boundedDecimal } from "../../types/decimal-types.js";
import { divideRounded, powerOfTen } from "../../values/decimal.js";
import {
  addInts,
  divideInts,
  type Int,
  multiplyInts,
  remainderInts,
  subtractInts,
  wrapLong,
} from "../../values/int.js";
import { type Operator, onZeroDivisor } from "./arithmetic-kernels.js";

/** The fewest decimals that a quotient has, and that a result keeps when it must give some up. */
const MIN_SCALE = 6;

/** The type of a result. For `div` it is that of the quotient before it becomes a long. */
export function decimalResultType(operator: Operator, a: DecimalType, b: DecimalType, settings: Settings): DecimalType {
  const [whole, scale] = exactDigits(operator, a, b);
  if (whole + scale <= MAX_PRECISION) return new DecimalType(whole + scale, scale);
  if (settings.flag("spark.sql.decimalOperations.allowPrecisionLoss", true)) {
    return new DecimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, MIN_SCALE)));
  }
  if (operator !== "/") return boundedDecimal(whole + scale, scale);
  // A quotient takes about half of the excess from each side of the point.
  const kept = Math.min(scale, MAX_PRECISION);
  const excess = Math.min(whole, MAX_PRECISION) + kept - MAX_PRECISION;
  return new DecimalType(MAX_PRECISION, excess > 0 ? kept - (excess >> 1) - 1 : kept);
}

function exactDigits(operator: Operator, a: DecimalType, b: DecimalType): [whole: number, scale: number] {
  const [left, right] = [a.precision - a.scale, b.precision - b.scale];
  switch (operator) {
    case "+":
    case "-":
      return [Math.max(left, right) + 1, Math.max(a.scale, b.scale)];
    case "*":
      return [left + right + 1, a.scale + b.scale];
    case "/":
      return [left + b.scale, Math.max(MIN_SCALE, a.scale + b.precision + 1)];
    case "div":
      return [Math.max(left + b.scale, 1), 0];
    default:
      return [Math.min(left, right), Math.max(a.scale, b.scale)];
  }
}

export function decimalKernel(
  operator: Operator,
  a: DecimalType,
  b: DecimalType,
  result: DecimalType,
  mode: CastMode,
): Kernel {
  const finish = decimalFitter(result, mode === "ansi");
  const zero = onZeroDivisor(operator, mode);
  if (operator === "*") return (x: Int, y: Int) => finish(multiplyInts(x, y), a.scale + b.scale);
  // Scaled up by these, the operands have one scale; or, for `/`, their quotient has the result's.
  const shift = b.scale - a.scale + (operator === "/" ? result.scale : 0);
  const [left, right] = [scaler(shift), scaler(-shift)];
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case "+":
      return (x: Int, y: Int) => finish(addInts(left(x), right(y)), scale);
    case "-":
      return (x: Int, y: Int) => finish(subtractInts(left(x), right(y)), scale);
    case "/":
      return (x: Int, y: Int) => (y === 0 ? zero() : finish(divideRounded(left(x), right(y)), result.scale));
    case "div":
      return (x: Int, y: Int) => {
        const quotient = y === 0 ? zero() : finish(divideInts(left(x), right(y)), 0);
        return quotient === null ? null : wrapLong(quotient);
      };
    default:
      return (x: Int, y: Int) => {
        if (y === 0) return zero();
        const divisor = right(y);
        const rest = remainderInts(left(x), divisor);
        return finish(operator === "pmod" && rest < 0 ? remainderInts(addInts(rest, divisor), divisor) : rest, scale);
      };
  }
}

function scaler(digits: number): (value: Int) => Int {
  if (digits <= 0) return (value) => value;
  const factor = powerOfTen(digits);
  return (value) => multiplyInts(value, factor);
}
