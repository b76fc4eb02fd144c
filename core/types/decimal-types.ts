import { type DataType, DecimalType, MAX_PRECISION } from "./data-type.js";

const DIGITS: Partial<Record<DataType["kind"], readonly [precision: number, scale: number]>> = {
  byte: [3, 0],
  short: [5, 0],
  integer: [10, 0],
  long: [20, 0],
  float: [14, 7],
  double: [30, 15],
};

/** The decimal type that Spark takes a numeric type to be, or its widest default for any other type. */
export function decimalTypeFor(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : new DecimalType(...(DIGITS[type.kind] ?? [38, 18]));
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return new DecimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** A type that holds both. When that would pass 38 digits, the fraction gives way unless `keepFraction`. */
export function widerDecimal(a: DecimalType, b: DecimalType, keepFraction: boolean): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  if (keepFraction || whole + scale <= MAX_PRECISION) return boundedDecimal(whole + scale, scale);
  return new DecimalType(MAX_PRECISION, Math.max(0, MAX_PRECISION - whole));
}
