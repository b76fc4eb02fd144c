import { implicitCast } from "../casts/cast.js";
import type { Expr } from "../plan/expr.js";
import type { Settings } from "../settings.js";
import { type DataType, DecimalType, DoubleType, StringType } from "../types/data-type.js";
import { isAnsiInterval, isAtomic, isDatetime, isIntegral, isNumeric, sameShape } from "../types/families.js";
import { digitCount } from "../values/decimal.js";
import type { Int } from "../values/int.js";
import { tightestType, widerType } from "./common-type.js";

/** The two sides of `=` or `<`, cast to the type that they are compared in; undefined when there is none. */
export function coerceComparison(a: Expr, b: Expr, settings: Settings): [Expr, Expr] | undefined {
  // Structs compare by position, whatever their fields are called.
  if (sameShape(a.type, b.type)) return [a, b];
  const [left, right] = [narrowedLiteral(a, b.type, settings), narrowedLiteral(b, a.type, settings)];
  const type = comparisonType(left.type, right.type, settings);
  return type && [implicitCast(left, type, settings), implicitCast(right, type, settings)];
}

/** Beside a decimal, an integer literal counts as a decimal of just the digits that it has. */
export function narrowedLiteral(expr: Expr, other: DataType, settings: Settings): Expr {
  if (other.kind !== "decimal" || expr.kind !== "literal" || expr.value === null || !isIntegral(expr.type)) return expr;
  if (expr.type.kind === "byte" || !settings.flag("spark.sql.legacy.literal.pickMinimumPrecision", true)) return expr;
  return implicitCast(expr, new DecimalType(digitCount(expr.value as Int), 0), settings);
}

function comparisonType(a: DataType, b: DataType, settings: Settings): DataType | undefined {
  if (isNumeric(a) && isNumeric(b)) return widerType(a, b, settings);
  const other = a.kind === "string" ? b : b.kind === "string" ? a : undefined;
  if (!other || other.kind === "null") return tightestType(a, b, settings);
  if (settings.ansi) return widerType(a, b, settings);
  if (!isAtomic(other) || isAnsiInterval(other)) return undefined;
  if (other.kind === "decimal") return DoubleType;
  const asText =
    isDatetime(other) && settings.flag("spark.sql.legacy.typeCoercion.datetimeToString.enabled", settings.compat24);
  return asText ? StringType : other;
}
