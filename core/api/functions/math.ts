import { DoubleType } from "../../types/data-type.js";
import { Column, type ColumnOrName } from "../column.js";
import { type ColumnOrNumber, invoke } from "./invoke.js";

/** Where Spark's signature takes a double, 2 is 2.0, and the column's name shows it. */
function asDouble(arg: ColumnOrNumber): ColumnOrNumber {
  return typeof arg === "number" ? new Column({ kind: "literal", value: arg, type: DoubleType }) : arg;
}

/** Rounds to `scale` decimals, 0 by default, with ties going away from zero. */
export function round(column: ColumnOrName, scale?: ColumnOrNumber): Column {
  return invoke("round", column, scale);
}

/** Rounds to `scale` decimals, 0 by default, with ties going to the even digit. */
export function bround(column: ColumnOrName, scale?: ColumnOrNumber): Column {
  return invoke("bround", column, scale);
}

/** Rounds up, to a whole number or to `scale` decimals. */
export function ceil(column: ColumnOrName, scale?: ColumnOrNumber): Column {
  return invoke("ceil", column, scale);
}

/** Another name for `ceil`. */
export function ceiling(column: ColumnOrName, scale?: ColumnOrNumber): Column {
  return invoke("ceiling", column, scale);
}

/** Rounds down, to a whole number or to `scale` decimals. */
export function floor(column: ColumnOrName, scale?: ColumnOrNumber): Column {
  return invoke("floor", column, scale);
}

/** The nearest whole number as a double, with ties going to the even one. */
export function rint(column: ColumnOrName): Column {
  return invoke("rint", column);
}

/** -1.0, 0.0 or 1.0, by the sign of a number or an interval. */
export function signum(column: ColumnOrName): Column {
  return invoke("signum", column);
}

/** Another name for `signum`. */
export function sign(column: ColumnOrName): Column {
  return invoke("sign", column);
}

/** Euler's number. */
export function e(): Column {
  return invoke("e");
}

/** The number pi. */
export function pi(): Column {
  return invoke("pi");
}

/** The square root. */
export function sqrt(column: ColumnOrName): Column {
  return invoke("sqrt", column);
}

/** The cube root. */
export function cbrt(column: ColumnOrName): Column {
  return invoke("cbrt", column);
}

/** e raised to the value. */
export function exp(column: ColumnOrName): Column {
  return invoke("exp", column);
}

/** e raised to the value, less one; precise near zero. */
export function expm1(column: ColumnOrName): Column {
  return invoke("expm1", column);
}

/** The base raised to the exponent. */
export function pow(base: ColumnOrNumber, exponent: ColumnOrNumber): Column {
  return invoke("power", asDouble(base), asDouble(exponent));
}

/** Another name for `pow`. */
export function power(base: ColumnOrNumber, exponent: ColumnOrNumber): Column {
  return invoke("power", asDouble(base), asDouble(exponent));
}

/** The square root of the sum of the squares, without overflow on the way. */
export function hypot(x: ColumnOrNumber, y: ColumnOrNumber): Column {
  return invoke("hypot", asDouble(x), asDouble(y));
}

/** The natural logarithm; null for zero or less. */
export function ln(column: ColumnOrName): Column {
  return invoke("ln", column);
}

/** `log(column)` is the natural logarithm, and `log(base, column)` takes any base. */
export function log(first: ColumnOrNumber, column?: ColumnOrName): Column {
  return column === undefined ? invoke("ln", first) : invoke("log", asDouble(first), column);
}

/** The logarithm to base 10; null for zero or less. */
export function log10(column: ColumnOrName): Column {
  return invoke("log10", column);
}

/** The logarithm to base 2; null for zero or less. */
export function log2(column: ColumnOrName): Column {
  return invoke("log2", column);
}

/** The natural logarithm of one plus the value; precise near zero. */
export function log1p(column: ColumnOrName): Column {
  return invoke("log1p", column);
}

/** The sine of an angle in radians. */
export function sin(column: ColumnOrName): Column {
  return invoke("sin", column);
}

/** The cosine of an angle in radians. */
export function cos(column: ColumnOrName): Column {
  return invoke("cos", column);
}

/** The tangent of an angle in radians. */
export function tan(column: ColumnOrName): Column {
  return invoke("tan", column);
}

/** The cotangent of an angle in radians. */
export function cot(column: ColumnOrName): Column {
  return invoke("cot", column);
}

/** The secant of an angle in radians. */
export function sec(column: ColumnOrName): Column {
  return invoke("sec", column);
}

/** The cosecant of an angle in radians. */
export function csc(column: ColumnOrName): Column {
  return invoke("csc", column);
}

/** The inverse sine, in radians. */
export function asin(column: ColumnOrName): Column {
  return invoke("asin", column);
}

/** The inverse cosine, in radians. */
export function acos(column: ColumnOrName): Column {
  return invoke("acos", column);
}

/** The inverse tangent, in radians. */
export function atan(column: ColumnOrName): Column {
  return invoke("atan", column);
}

/** The angle of the point (x, y), in radians. */
export function atan2(y: ColumnOrNumber, x: ColumnOrNumber): Column {
  return invoke("atan2", asDouble(y), asDouble(x));
}

/** The hyperbolic sine. */
export function sinh(column: ColumnOrName): Column {
  return invoke("sinh", column);
}

/** The hyperbolic cosine. */
export function cosh(column: ColumnOrName): Column {
  return invoke("cosh", column);
}

/** The hyperbolic tangent. */
export function tanh(column: ColumnOrName): Column {
  return invoke("tanh", column);
}

/** The inverse hyperbolic sine. */
export function asinh(column: ColumnOrName): Column {
  return invoke("asinh", column);
}

/** The inverse hyperbolic cosine. */
export function acosh(column: ColumnOrName): Column {
  return invoke("acosh", column);
}

/** The inverse hyperbolic tangent. */
export function atanh(column: ColumnOrName): Column {
  return invoke("atanh", column);
}

/** Radians as degrees. */
export function degrees(column: ColumnOrName): Column {
  return invoke("degrees", column);
}

/** Another name for `degrees`. */
export function toDegrees(column: ColumnOrName): Column {
  return invoke("degrees", column);
}

/** Degrees as radians. */
export function radians(column: ColumnOrName): Column {
  return invoke("radians", column);
}

/** Another name for `radians`. */
export function toRadians(column: ColumnOrName): Column {
  return invoke("radians", column);
}

/** A long in binary digits. */
export function bin(column: ColumnOrName): Column {
  return invoke("bin", column);
}

/** A long, a string or binary in hexadecimal digits. */
export function hex(column: ColumnOrName): Column {
  return invoke("hex", column);
}

/** The bytes that hexadecimal digits stand for; null when they are malformed. */
export function unhex(column: ColumnOrName): Column {
  return invoke("unhex", column);
}

/** Rewrites a number in another base, from 2 to 36. A negative `toBase` gives a signed result. */
export function conv(column: ColumnOrName, fromBase: ColumnOrNumber, toBase: ColumnOrNumber): Column {
  return invoke("conv", column, fromBase, toBase);
}

/** The factorial of 0 to 20, and null for any other number. */
export function factorial(column: ColumnOrName): Column {
  return invoke("factorial", column);
}

/** Which of the equal buckets from `min` to `max` holds the value, counted from 1. */
export function width_bucket(
  column: ColumnOrNumber,
  min: ColumnOrNumber,
  max: ColumnOrNumber,
  buckets: ColumnOrNumber,
): Column {
  return invoke("width_bucket", column, min, max, buckets);
}

/** A random double from 0 up to 1. A seed gives the numbers of Spark's first partition. */
export function rand(seed?: ColumnOrNumber): Column {
  return invoke("rand", seed);
}

/** Another name for `rand`. */
export function random(seed?: ColumnOrNumber): Column {
  return invoke("rand", seed);
}

/** A random double from the standard normal distribution. */
export function randn(seed?: ColumnOrNumber): Column {
  return invoke("randn", seed);
}

/** A random number between two constants, in the wider of their types. */
export function uniform(min: ColumnOrNumber, max: ColumnOrNumber, seed?: ColumnOrNumber): Column {
  return invoke("uniform", min, max, seed);
}
