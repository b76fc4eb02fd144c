import { SparkError } from "../errors.js";
import { addInts, fitsLong, floorDivideInts, type Int, multiplyInts, remainderInts } from "../values/int.js";

export const SECOND = 1_000_000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The length of each field of a day-time interval, in microseconds. */
export const DAY_TIME_UNITS = [DAY, HOUR, MINUTE, SECOND] as const;

/** How many whole units lie before a time, for a unit of a second or more. */
export function floorUnits(micros: Int, unit: number): number {
  return typeof micros === "number" ? Math.floor(micros / unit) : Number(floorDivideInts(micros, unit));
}

/** The microseconds since the last whole unit. */
export function pastUnit(micros: Int, unit: number): number {
  const rest = Number(remainderInts(micros, unit));
  return rest < 0 ? rest + unit : rest;
}

export function dayOf(micros: Int): number {
  return floorUnits(micros, DAY);
}

export function timeOf(micros: Int): number {
  return pastUnit(micros, DAY);
}

export function microsOf(days: number, time = 0): Int {
  return addInts(multiplyInts(days, DAY), time);
}

export function clockMicros(hour: number, minute: number, second: number, fraction = 0): number {
  return hour * HOUR + minute * MINUTE + second * SECOND + fraction;
}

/** The microseconds that the digits after a decimal point stand for. Further digits are dropped. */
export function fractionMicros(digits: string | undefined): number {
  return digits ? Number(digits.slice(0, 6).padEnd(6, "0")) : 0;
}

export function checkedMicros(micros: Int): Int {
  if (fitsLong(micros)) return micros;
  throw new SparkError("ARITHMETIC_OVERFLOW", "The result does not fit the 64 bits of a timestamp or an interval.");
}

export function fitsInt32(value: Int): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function checkedInt32(value: Int): number {
  if (fitsInt32(value)) return value;
  throw new SparkError("ARITHMETIC_OVERFLOW", `A count of ${value} days or months does not fit 32 bits.`);
}
