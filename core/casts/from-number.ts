import type { CastMode } from "../plan/expr.js";
import type { Kernel } from "../plan/kernels.js";
import type { DataType, DecimalType } from "../types/data-type.js";
import { isFloating, isIntegral } from "../types/families.js";
import {
  decimalToDouble,
  decimalToFloat,
  decimalToString,
  doubleToDecimal,
  fitsPrecision,
  quickRound,
  rescale,
} from "../values/decimal.js";
import type { Int } from "../values/int.js";
import { doubleToInt, doubleToLong, rangeOf } from "../values/integral.js";
import { castOverflow, decimalOutOfRange } from "./errors.js";
import { literalText } from "./literal-text.js";

/** Casts a number to another numeric type, to boolean or to binary. */
export function numberCastKernel(from: DataType, to: DataType, mode: CastMode): Kernel {
  const scale = from.kind === "decimal" ? from.scale : 0;
  if (isIntegral(to)) return toIntegral(from, to, mode);
  switch (to.kind) {
    case "boolean":
      return (value: Int) => value !== 0;
    case "double":
      return scale === 0 ? Number : (value: Int) => decimalToDouble(value, scale);
    case "float":
      return (value: Int) =>
        scale === 0 && typeof value === "number" ? Math.fround(value) : decimalToFloat(value, scale);
    case "decimal": {
      const roundInto = decimalFitter(to, mode === "ansi");
      if (!isFloating(from)) return (value: Int) => roundInto(value, scale);
      return (value: number) => {
        const quick = quickRound(value, to.scale);
        if (quick !== undefined) return roundInto(quick, to.scale);
        const decimal = doubleToDecimal(value);
        return decimal ? roundInto(decimal.unscaled, decimal.scale) : null;
      };
    }
    default:
      return toBigEndian(rangeOf(from).bits / 8);
  }
}

/** Rounds a number of any scale into a decimal type. One that is too large is an error if `strict`, or else null. */
export function decimalFitter(type: DecimalType, strict: boolean): (unscaled: Int, scale: number) => Int | null {
  return (unscaled, scale) => {
    const result = rescale(unscaled, scale, type.scale);
    if (fitsPrecision(result, type.precision)) return result;
    if (strict) throw decimalOutOfRange(decimalToString(unscaled, scale), type);
    return null;
  };
}

function toIntegral(from: DataType, to: DataType, mode: CastMode): Kernel {
  const { fits, wrap, bits } = rangeOf(to);
  const overflow = (value: Int) => {
    if (mode === "try") return null;
    throw castOverflow(literalText(value, from), from, to);
  };
  if (isFloating(from)) {
    if (mode === "legacy") return bits === 64 ? doubleToLong : (value: number) => wrap(doubleToInt(value));
    return (value: number) => {
      const whole = doubleToLong(value);
      return Math.abs(value) <= 2 ** 63 && fits(whole) ? whole : overflow(value);
    };
  }
  const scale = from.kind === "decimal" ? from.scale : 0;
  if (from.kind !== "decimal" && rangeOf(from).bits <= bits) return (value: Int) => value;
  return (value: Int) => {
    const whole = rescale(value, scale, 0, "down");
    return fits(whole) ? whole : mode === "legacy" ? wrap(whole) : overflow(value);
  };
}

function toBigEndian(length: number): Kernel {
  return (value: Int) => {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
    return bytes.slice(8 - length);
  };
}
