import type { DataType } from "../types/data-type.js";
import { isNested } from "../types/families.js";
import type { MapValue, Value } from "./value.js";

export type Key = null | boolean | number | bigint | string;

/** Maps values to primitives that a `Map` or `Set` finds equal exactly when Spark groups the values together. */
export function keyOf(type: DataType): (value: Value) => Key {
  const isPrimitive = !isNested(type) && type.kind !== "binary" && type.kind !== "calendarInterval";
  return isPrimitive ? (value) => value as Key : textKeyOf(type);
}

/** Maps rows of these types to texts that are equal exactly when Spark groups the rows together. */
export function rowKeyOf(types: readonly DataType[]): (row: readonly Value[]) => string {
  const fields = types.map(textKeyOf);
  return (row) => `{${fields.map((field, i) => field(row[i])).join()}}`;
}

function textKeyOf(type: DataType): (value: Value) => string {
  const text = nonNullTextKeyOf(type);
  return (value) => (value === null ? "~" : text(value));
}

function nonNullTextKeyOf(type: DataType): (value: Value) => string {
  switch (type.kind) {
    case "string":
      return (value) => `${(value as string).length}:${value}`;
    case "binary":
      return (value) => Buffer.from(value as Uint8Array).toString("base64");
    case "array": {
      const element = textKeyOf(type.elementType);
      return (value) => `[${(value as Value[]).map((item) => `${element(item)},`).join("")}]`;
    }
    case "struct":
      return rowKeyOf(type.fields.map((field) => field.dataType)) as (value: Value) => string;
    case "map": {
      const [key, item] = [textKeyOf(type.keyType), textKeyOf(type.valueType)];
      return (value) => `<${(value as MapValue).map(([k, v]) => `${key(k)}=${item(v)}`).sort()}>`;
    }
    default:
      return String;
  }
}
