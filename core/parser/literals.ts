import { notImplemented } from "../errors.js";
import type { IntervalTerm, LiteralTerm, Term, TypedLiteralTerm } from "../syntax/term.js";
import {
  BinaryType,
  ByteType,
  type DataType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  ShortType,
} from "../types/data-type.js";
import { toInt } from "../values/int.js";
import type { Cursor } from "./cursor.js";
import { parseString } from "./names.js";

const INTEGER_SUFFIXES: Readonly<Record<string, readonly [DataType, bits: number]>> = {
  Y: [ByteType, 8],
  S: [ShortType, 16],
  L: [LongType, 64],
};
const FLOAT_MAX = 3.4028234663852886e38;
const UNIT = /^(?:YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(?:MILLI|MICRO|NANO)?SECOND)S?$/;
const FIELDS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"];
const TYPED_LITERALS = ["date", "timestamp", "timestamp_ltz", "timestamp_ntz", "interval"] as const;

/** A number with its minus sign, which belongs to it so that the least value of each type can be written. */
export function parseNumber(cursor: Cursor): LiteralTerm {
  const start = cursor.peek();
  const sign = cursor.accept("-") ? "-" : "";
  const written = sign + cursor.next().text.toUpperCase();
  const digits = written.replace(/(?:BD|[DFLSY])$/, "");
  const suffix = written.slice(digits.length);
  const outOfRange = (type: DataType) =>
    cursor.error("INVALID_NUMERIC_LITERAL_RANGE", `The number ${digits} does not fit in ${type.sql()}.`, start);

  const hasExponent = digits.includes("E") && !cursor.flag("spark.sql.legacy.exponentLiteralAsDecimal.enabled");
  if (suffix === "F" || suffix === "D" || (suffix === "" && hasExponent)) {
    const [type, most] = suffix === "F" ? [FloatType, FLOAT_MAX] : [DoubleType, Number.MAX_VALUE];
    const value = Number(digits);
    if (Math.abs(value) > most) throw outOfRange(type);
    return { kind: "literal", value: suffix === "F" ? Math.fround(value) : value, type };
  }
  if (suffix === "BD" || /[.E]/.test(digits)) return decimalLiteral(digits);
  const value = BigInt(digits);
  const fits = (bits: number) => BigInt.asIntN(bits, value) === value;
  const [type, bits] = INTEGER_SUFFIXES[suffix] ?? (fits(32) ? [IntegerType, 32] : [LongType, 64]);
  if (fits(bits)) return { kind: "literal", value: toInt(value), type };
  if (suffix) throw outOfRange(type);
  return decimalLiteral(digits);
}

function decimalLiteral(text: string): LiteralTerm {
  const [mantissa, exponent = "0"] = text.split("E");
  const [whole, fraction = ""] = mantissa.split(".");
  const unscaled = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  const [zeros, scale] = [Math.max(shift, 0), Math.max(-shift, 0)];
  const type = new DecimalType(Math.max(String(unscaled).replace("-", "").length + zeros, scale), scale);
  return { kind: "literal", value: toInt(unscaled * 10n ** BigInt(zeros)), type };
}

/** A word and a string: `DATE '2020-01-01'`, `X'1F'`. */
export function parseTypedLiteral(cursor: Cursor): Term {
  const start = cursor.next();
  const name = start.text.toLowerCase();
  const text = parseString(cursor);
  const typeName = TYPED_LITERALS.find((each) => each === name);
  if (typeName) return { kind: "typedLiteral", typeName, text };
  if (name === "time") throw notImplemented("the type TIME");
  if (name !== "x") {
    const known = [...TYPED_LITERALS, "x"].join(", ").toUpperCase();
    const message = `There is no literal of type ${name.toUpperCase()}. The types are ${known}.`;
    throw cursor.error("UNSUPPORTED_TYPED_LITERAL", message, start);
  }
  if (/[^0-9a-f]/i.test(text)) throw cursor.error("INVALID_TYPED_LITERAL", `'${text}' is not hexadecimal.`, start);
  const bytes = Buffer.from(text.length % 2 === 0 ? text : `0${text}`, "hex");
  return { kind: "literal", value: new Uint8Array(bytes), type: BinaryType };
}

/** Whether a signed number or string and then a unit stand `ahead`. */
export function startsIntervalPart(cursor: Cursor, ahead: number): boolean {
  let at = cursor.key(ahead) === "-" || cursor.key(ahead) === "+" ? ahead + 1 : ahead;
  const { kind, text } = cursor.peek(at++);
  if (kind === "string") while (cursor.peek(at).kind === "string") at++;
  else if (kind !== "number" || /[^\d.]/.test(text)) return false;
  return UNIT.test(cursor.key(at));
}

export function parseInterval(cursor: Cursor): IntervalTerm | TypedLiteralTerm {
  cursor.expect("INTERVAL");
  if (!startsIntervalPart(cursor, 0)) return { kind: "typedLiteral", typeName: "interval", text: parseString(cursor) };
  const units: { value: string; unit: string }[] = [];
  while (startsIntervalPart(cursor, 0)) {
    const negated = cursor.acceptAny("-", "+") === "-";
    const start = cursor.peek();
    const text = start.kind === "string" ? parseString(cursor) : cursor.next().text;
    if (cursor.key(1) === "TO") {
      const from = cursor.expectAny(...FIELDS).toLowerCase();
      cursor.next();
      const to = cursor.expectAny(...FIELDS).toLowerCase();
      if (units.length > 0 || startsIntervalPart(cursor, 0)) {
        throw cursor.error("_LEGACY_ERROR_TEMP_0024", "An interval with TO takes no other units.", start);
      }
      if (start.kind === "string") return { kind: "interval", form: { text, negated, from, to } };
      throw cursor.error("_LEGACY_ERROR_TEMP_0027", "The value of an interval with TO must be in quotes.", start);
    }
    if (/[a-z]/i.test(text)) {
      throw cursor.error("_LEGACY_ERROR_TEMP_0026", `The amount of a unit must be a number, not '${text}'.`, start);
    }
    const value = !negated ? text : text.startsWith("-") ? text.slice(1) : `-${text}`;
    units.push({ value, unit: cursor.next().key.toLowerCase().replace(/s$/, "") });
  }
  return { kind: "interval", form: { units } };
}
