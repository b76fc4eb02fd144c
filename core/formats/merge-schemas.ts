import { SparkError } from "../errors.js";
import { quoteName } from "../identifiers.js";
import type { Settings } from "../settings.js";
import { ArrayType, type DataType, DecimalType, MapType, StructField, StructType } from "../types/data-type.js";
import { sameType } from "../types/families.js";

/** The fields of both, as the option `mergeSchema` unites them. */
export function mergeStructs(
  left: StructType,
  right: StructType,
  path: readonly string[],
  settings: Settings,
): StructType {
  const key = (name: string) => (settings.caseSensitive ? name : name.toLowerCase());
  const added = new Map(right.fields.map((field) => [key(field.name), field]));
  const kept = left.fields.map((field) => {
    const other = added.get(key(field.name));
    added.delete(key(field.name));
    if (!other) return field;
    return new StructField(field.name, mergeTypes(field.dataType, other.dataType, [...path, field.name], settings));
  });
  return new StructType([...kept, ...added.values()]);
}

function mergeTypes(left: DataType, right: DataType, path: readonly string[], settings: Settings): DataType {
  const merge = (a: DataType, b: DataType) => mergeTypes(a, b, path, settings);
  if (sameType(left, right) || right.kind === "null") return left;
  if (left.kind === "null") return right;
  if (left.kind === "struct" && right.kind === "struct") return mergeStructs(left, right, path, settings);
  if (left.kind === "array" && right.kind === "array") return new ArrayType(merge(left.elementType, right.elementType));
  if (left.kind === "map" && right.kind === "map") {
    return new MapType(merge(left.keyType, right.keyType), merge(left.valueType, right.valueType));
  }
  if (left.kind === "decimal" && right.kind === "decimal" && left.scale === right.scale) {
    return new DecimalType(Math.max(left.precision, right.precision), left.scale);
  }
  const message = `${quoteName(path)} is ${left.sql()} in one file and ${right.sql()} in another.`;
  throw new SparkError("CANNOT_MERGE_SCHEMAS", `${message} Give a schema with a type that holds both.`);
}
