import { notImplemented } from "../errors.js";
import {
  type DataType,
  DecimalType,
  DoubleType,
  IntegerType,
  LongType,
  MAX_PRECISION,
  StringType,
  TimestampType,
} from "../types/data-type.js";
import { decimalTypeFor } from "../types/decimal-types.js";
import { isDatetime, isNumeric, sameType } from "../types/families.js";
import { digitCount, parseDecimal } from "../values/decimal.js";
import { fitsLong } from "../values/int.js";
import type { Options } from "./options.js";

/** The narrowest of int, long and decimal for a number without decimals. */
export function wholeNumberType(text: string, asDecimal = false): DataType | undefined {
  const number = parseDecimal(text);
  if (number?.scale !== 0) return undefined;
  const { unscaled } = number;
  if (!asDecimal && /^[-+]?\d+$/.test(text) && fitsLong(unscaled)) {
    return unscaled >= -(2 ** 31) && unscaled < 2 ** 31 ? IntegerType : LongType;
  }
  const digits = digitCount(unscaled);
  return digits <= MAX_PRECISION ? new DecimalType(digits, 0) : undefined;
}

/** The type that inference gives values of two types: `a` itself when that will do, and a string when nothing will. */
export function mergeScalarTypes(a: DataType, b: DataType): DataType {
  if (b.kind === "null" || sameType(a, b)) return a;
  if (a.kind === "null") return b;
  if (isDatetime(a) && isDatetime(b)) return a.kind === "date" ? b : b.kind === "date" ? a : TimestampType;
  if (!isNumeric(a) || !isNumeric(b)) return StringType;
  if (a.kind === "double" || b.kind === "double") return DoubleType;
  if (a.kind !== "decimal" && b.kind !== "decimal") return LongType;
  const [x, y] = [decimalTypeFor(a), decimalTypeFor(b)];
  const scale = Math.max(x.scale, y.scale);
  const precision = Math.max(x.precision - x.scale, y.precision - y.scale) + scale;
  if (precision > MAX_PRECISION) return DoubleType;
  const merged = new DecimalType(precision, scale);
  return sameType(a, merged) ? a : merged;
}

/** Inference looks at every row, as Spark's does for a ratio above 0.99. Its random sample cannot be reproduced. */
export function checkSampling(options: Options): void {
  if (options.number("samplingRatio", 1) > 0.99) return;
  throw notImplemented("inferring a schema from a sample", "Leave out the samplingRatio option, or give a schema.");
}
