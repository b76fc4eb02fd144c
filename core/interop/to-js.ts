import { SparkError } from "../errors.js";
import type { DataType, StructType } from "../types/data-type.js";
import { floorDivideInts, type Int } from "../values/int.js";
import type { CalendarIntervalValue, MapValue, Value } from "../values/value.js";
import { Decimal } from "./decimal.js";
import { objectOf } from "./objects.js";
import { Row } from "./row.js";

export type ToJs = (value: Value) => unknown;

/** Whether structs become rows, as in a DataFrame, or plain objects, as in a typed Dataset. */
export type StructStyle = "row" | "object";

export const unchanged: ToJs = (value) => value;

/** Converts the engine's values to the user's, who may then change them. It is `unchanged` when the two are alike. */
export function toJs(type: DataType, style: StructStyle = "row"): ToJs {
  const convert = nonNullToJs(type, style);
  return convert === unchanged ? unchanged : (value) => (value === null ? null : convert(value));
}

/** Converts a struct's fields into a new array. */
export function fieldsToJs(type: StructType, style: StructStyle): (values: readonly Value[]) => unknown[] {
  const fields = type.fields.map((field) => toJs(field.dataType, style));
  if (fields.every((field) => field === unchanged)) return (values) => values.slice();
  return (values) => fields.map((field, i) => field(values[i]));
}

function nonNullToJs(type: DataType, style: StructStyle): ToJs {
  switch (type.kind) {
    case "binary":
      return (value) => new Uint8Array(value as Uint8Array);
    case "decimal":
      return (value) => new Decimal(value as Int, type.scale);
    case "date":
      return (value) => dateAt((value as number) * 86_400_000);
    case "timestamp":
    case "timestampNtz":
      return (value) => dateAt(Number(floorDivideInts(value as Int, 1000)));
    case "calendarInterval":
      return (value) => objectOf(["months", "days", "microseconds"], value as CalendarIntervalValue);
    case "array": {
      const element = toJs(type.elementType, style);
      return (value) => (value as Value[]).map((item) => element(item));
    }
    case "map": {
      const [key, item] = [toJs(type.keyType, style), toJs(type.valueType, style)];
      return (value) => new Map((value as MapValue).map(([k, v]) => [key(k), item(v)]));
    }
    case "struct": {
      const fields = fieldsToJs(type, style);
      const { names } = type;
      if (style === "row") return (value) => Row.wrap(fields(value as Value[]), type);
      return (value) => objectOf(names, fields(value as Value[]));
    }
    default:
      return unchanged;
  }
}

function dateAt(millis: number): Date {
  const date = new Date(millis);
  if (!Number.isNaN(date.getTime())) return date;
  throw new SparkError("DATETIME_OVERFLOW", "A date lies beyond the years that Date holds. Cast it to a string first.");
}
