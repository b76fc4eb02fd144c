import { unsignedLong } from "../../arrow/buffers.js";
import { exactMicros } from "../../arrow/units.js";
import { microsOf } from "../../datetime/micros.js";
import { SparkError } from "../../errors.js";
import { quoteIdentifier } from "../../identifiers.js";
import type { DataType, DecimalType } from "../../types/data-type.js";
import { isTimestamp } from "../../types/families.js";
import { rescale } from "../../values/decimal.js";
import { type Int, toInt } from "../../values/int.js";
import type { Value } from "../../values/value.js";
import type { Calendar } from "./calendar.js";
import type { Field } from "./schema.js";

/** Turns a stored value that is not null into one of the wanted type. Bytes arrive as a view that does not last. */
export type Conversion = (stored: never) => Value;

/** The stored number is the value, so a column of them can be copied whole. */
export const AS_STORED = (stored: Int | boolean) => stored;

export function mismatch({ name }: Pick<Field, "name">, stored: string, wanted: DataType): SparkError {
  const message = `The column ${quoteIdentifier(name)} is stored as ${stored}, which cannot be read as ${wanted.sql()}.`;
  const advice = "Give it its stored type in the schema and cast it; if files differ in it, read them separately.";
  return new SparkError("FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH", `${message} ${advice}`);
}

/** Allows what Spark does: a field's own type, and wider ones. */
export function conversionOf(field: Field, wanted: DataType, calendar: Calendar): Conversion {
  const conversion = wanted.kind === "decimal" ? toDecimal(field, wanted) : toOther(field, wanted, calendar);
  if (conversion) return conversion;
  const { physical, annotation } = field;
  const meaning =
    annotation.kind === "decimal" ? `decimal(${annotation.precision},${annotation.scale})` : annotation.kind;
  throw mismatch(field, ["none", "whole"].includes(meaning) ? `${physical}` : `${physical} (${meaning})`, wanted);
}

function toOther(field: Field, wanted: DataType, calendar: Calendar): Conversion | undefined {
  const { kind } = wanted;
  switch (field.physical) {
    case "boolean":
      return kind === "boolean" ? AS_STORED : undefined;
    case "float":
    case "double":
      return kind === "double" || kind === field.physical ? AS_STORED : undefined;
    case "int32":
      return fromInt32(field, wanted, calendar);
    case "int64":
      return fromInt64(field, wanted, calendar);
    case "int96":
      if (kind === "timestamp") return calendar.int96 ?? AS_STORED;
      return kind === "timestampNtz" ? AS_STORED : undefined;
    default:
      if (kind === "string") return (bytes: Buffer) => bytes.toString();
      return kind === "binary" ? (bytes: Buffer) => new Uint8Array(bytes) : undefined;
  }
}

const WHOLE_BITS: Partial<Record<DataType["kind"], number>> = { byte: 8, short: 16, integer: 32, long: 64, double: 53 };

function fromInt32(field: Field, wanted: DataType, { days }: Calendar): Conversion | undefined {
  const { annotation } = field;
  if (annotation.kind === "decimal" && annotation.scale > 0) return undefined;
  if (wanted.kind === "date") return days ?? AS_STORED;
  if (wanted.kind === "yearMonthInterval") return AS_STORED;
  if (wanted.kind === "timestampNtz" && annotation.kind === "date")
    return (day: number) => microsOf(days?.(day) ?? day);
  const bits = WHOLE_BITS[wanted.kind];
  if (bits === undefined) return undefined;
  const [storedBits, isSigned] = annotation.kind === "whole" ? [annotation.bits, annotation.isSigned] : [32, true];
  const wraps = !isSigned && storedBits === 32;
  if (!wraps && bits >= storedBits + (isSigned ? 0 : 1)) return AS_STORED;
  // Spark would keep the low bits of a value that is too large.
  return (stored: number) => {
    const value = wraps ? stored >>> 0 : stored;
    if (value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1)) return value;
    throw mismatch(field, `the value ${value}`, wanted);
  };
}

function fromInt64(field: Field, wanted: DataType, calendar: Calendar): Conversion | undefined {
  const { annotation } = field;
  if (annotation.kind === "decimal" && annotation.scale > 0) return undefined;
  if (annotation.kind === "whole" && !annotation.isSigned) {
    if (wanted.kind !== "long") return undefined;
    return (stored: Int) => {
      if (stored >= 0) return stored;
      throw mismatch(field, `the value ${unsignedLong(stored)}`, wanted);
    };
  }
  if (wanted.kind === "long" || wanted.kind === "dayTimeInterval") return AS_STORED;
  if (!isTimestamp(wanted) || annotation.kind !== "timestamp") return undefined;
  const rebase = (wanted.kind === "timestamp" && calendar.micros) || AS_STORED;
  return annotation.unit === "microseconds" ? rebase : (count: Int) => rebase(exactMicros(count, annotation.unit));
}

function toDecimal({ physical, annotation }: Field, wanted: DecimalType): Conversion | undefined {
  const isWhole = physical === "int32" || physical === "int64";
  const isPlainWhole = isWhole && (annotation.kind === "none" || annotation.kind === "whole");
  const stored = isPlainWhole ? { precision: physical === "int32" ? 10 : 20, scale: 0 } : annotation;
  if (!("scale" in stored) || !(isWhole || physical === "binary" || physical === "fixed")) return undefined;
  const gained = wanted.scale - stored.scale;
  if (gained < 0 || wanted.precision - stored.precision < gained) return undefined;
  const scaled = (unscaled: Int) => rescale(unscaled, stored.scale, wanted.scale);
  if (!isWhole) return (bytes: Buffer) => scaled(bigEndian(bytes));
  if (annotation.kind !== "whole" || annotation.isSigned) return gained === 0 ? AS_STORED : scaled;
  return (value: Int) => scaled(physical === "int32" ? Number(value) >>> 0 : unsignedLong(value));
}

function bigEndian(bytes: Buffer): Int {
  let value = bytes[0] >= 128 ? -1 : 0;
  for (let at = 0; at < bytes.length; at++) value = value * 256 + bytes[at];
  if (Math.abs(value) < 2 ** 52) return value;
  return toInt(BigInt.asIntN(8 * bytes.length, BigInt(`0x${bytes.toString("hex")}`)));
}
