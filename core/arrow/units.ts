import { SparkError } from "../errors.js";
import { divideInts, fitsLong, type Int, multiplyInts, remainderInts } from "../values/int.js";

/** Numbered as Arrow's `TimeUnit` is. */
export const TIME_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const MICROS_PER_UNIT = { seconds: 1_000_000, milliseconds: 1000, microseconds: 1 } as const;

export function exactMicros(count: Int, unit: TimeUnit): Int {
  if (unit === "nanoseconds") return exactQuotient(count, 1000, unit, "microseconds");
  const micros = multiplyInts(count, MICROS_PER_UNIT[unit]);
  if (fitsLong(micros)) return micros;
  throw new SparkError("DATETIME_OVERFLOW", `${count} ${unit} are more microseconds than 64 bits hold.`);
}

export function exactQuotient(count: Int, divisor: number, unit: string, wholeUnit: string): Int {
  if (remainderInts(count, divisor) === 0) return divideInts(count, divisor);
  const advice = `Round the column to ${wholeUnit} where it is made, or store it as integers.`;
  const message = `${count} ${unit} are not a whole number of ${wholeUnit}, which is what Spark's type holds.`;
  throw new SparkError("CANNOT_UP_CAST_DATATYPE", `${message} ${advice}`);
}
