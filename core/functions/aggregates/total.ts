import { SparkError } from "../../errors.js";
import type { DataType } from "../../types/data-type.js";
import { fitsPrecision } from "../../values/decimal.js";
import { addInts, fitsLong, type Int, wrapLong } from "../../values/int.js";

/** What becomes of a total that its type cannot hold. */
export type OverflowMode = "ansi" | "legacy" | "try";

/** Adds to a running total. NaN marks a total that has overflowed and will come out as null. */
export type Adder = (total: Int, value: Int) => Int;

export function hasOverflowed(total: Int): boolean {
  return Number.isNaN(total);
}

/** Exact addition for a total of a long, decimal or interval type. */
export function exactAdder(type: DataType, mode: OverflowMode, name: string): Adder {
  const fits = rangeOf(type);
  const overflow = (total: Int): Int => {
    if (mode === "legacy" && type.kind === "long") return wrapLong(total);
    const isInterval = type.kind !== "long" && type.kind !== "decimal";
    if (mode === "try" || (mode === "legacy" && !isInterval)) return Number.NaN;
    const errorClass = isInterval ? "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION" : "ARITHMETIC_OVERFLOW";
    throw new SparkError(errorClass, `The total in ${name} does not fit ${type.sql()}. Use try_${name} to get NULL.`);
  };
  return (total, value) => {
    if (hasOverflowed(total) || hasOverflowed(value)) return Number.NaN;
    const sum = addInts(total, value);
    return fits(sum) ? sum : overflow(sum);
  };
}

function rangeOf(type: DataType): (value: Int) => boolean {
  if (type.kind === "yearMonthInterval") return (months) => months === (Number(months) | 0);
  return type.kind === "decimal" ? (total) => fitsPrecision(total, type.precision) : fitsLong;
}
