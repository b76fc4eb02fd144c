import type { Column, ColumnOrName } from "../column.js";
import { type ColumnOrNumber, invoke } from "./invoke.js";

/** The number or interval with its sign changed. */
export function negate(column: ColumnOrName): Column {
  return invoke("negative", column);
}

/** Another name for `negate`. */
export function negative(column: ColumnOrName): Column {
  return invoke("negative", column);
}

/** The number or interval as it is. */
export function positive(column: ColumnOrName): Column {
  return invoke("positive", column);
}

/** The absolute value of a number or an interval. */
export function abs(column: ColumnOrName): Column {
  return invoke("abs", column);
}

/** The opposite of a condition; null stays null. */
export function not(column: ColumnOrName): Column {
  return invoke("not", column);
}

/** Whether the value is null. */
export function isnull(column: ColumnOrName): Column {
  return invoke("isnull", column);
}

/** Whether the value is not null. */
export function isnotnull(column: ColumnOrName): Column {
  return invoke("isnotnull", column);
}

/** Whether the value is NaN; false for null. */
export function isnan(column: ColumnOrName): Column {
  return invoke("isnan", column);
}

/** Equality in which null equals null and nothing else. */
export function equal_null(left: ColumnOrName, right: ColumnOrNumber): Column {
  return invoke("equal_null", left, right);
}

/** The remainder, which is never negative when the divisor is positive. */
export function pmod(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column {
  return invoke("pmod", dividend, divisor);
}

/** The sum, or null on overflow. */
export function try_add(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return invoke("try_add", left, right);
}

/** The difference, or null on overflow. */
export function try_subtract(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return invoke("try_subtract", left, right);
}

/** The product, or null on overflow. */
export function try_multiply(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return invoke("try_multiply", left, right);
}

/** The quotient, or null when the divisor is zero. */
export function try_divide(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column {
  return invoke("try_divide", dividend, divisor);
}

/** The remainder, or null when the divisor is zero. */
export function try_mod(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column {
  return invoke("try_mod", dividend, divisor);
}

/** The integer with every bit flipped. */
export function bitwise_not(column: ColumnOrName): Column {
  return invoke("~", column);
}

/** Another name for `bitwise_not`. */
export function bitwiseNOT(column: ColumnOrName): Column {
  return invoke("~", column);
}

/** How many bits are set, counted over 64. */
export function bit_count(column: ColumnOrName): Column {
  return invoke("bit_count", column);
}

/** The bit at a position, counted from 0 at the right. */
export function bit_get(column: ColumnOrName, position: ColumnOrNumber): Column {
  return invoke("bit_get", column, position);
}

/** Another name for `bit_get`. */
export function getbit(column: ColumnOrName, position: ColumnOrNumber): Column {
  return invoke("getbit", column, position);
}

/** The integer shifted left. */
export function shiftleft(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftleft", column, bits);
}

/** Another name for `shiftleft`. */
export function shiftLeft(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftleft", column, bits);
}

/** The integer shifted right, keeping its sign. */
export function shiftright(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftright", column, bits);
}

/** Another name for `shiftright`. */
export function shiftRight(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftright", column, bits);
}

/** The integer shifted right, filling with zeros. */
export function shiftrightunsigned(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftrightunsigned", column, bits);
}

/** Another name for `shiftrightunsigned`. */
export function shiftRightUnsigned(column: ColumnOrName, bits: ColumnOrNumber): Column {
  return invoke("shiftrightunsigned", column, bits);
}
