import type * as Arrow from "apache-arrow";
import { castKernel } from "../casts/kernel.js";
import { canUpCast } from "../casts/rules.js";
import { readerOf, type Vector } from "../columnar/vector.js";
import { AnalysisException, SparkError } from "../errors.js";
import { quoteIdentifier } from "../identifiers.js";
import type { Settings } from "../settings.js";
import type { DataType } from "../types/data-type.js";
import { childTypes, isAnsiInterval, isFloating, isNested, isNumeric, sameType } from "../types/families.js";
import type { MapValue, Value } from "../values/value.js";
import { readVector } from "./buffers.js";
import { vectorFrom } from "./decode.js";
import { sparkType } from "./spark-type.js";

type Convert = (value: Value) => Value;

/** Reads an Arrow column as its own type, or as one that loses nothing of it. */
export function columnReader(
  field: Arrow.Field,
  wanted: DataType,
  settings: Settings,
): (data: Arrow.Data, length: number) => Vector {
  const own = sparkType(field);
  const name = quoteIdentifier(field.name);
  const refuse = () => {
    const message = `The Arrow column ${name} is ${own.sql()}, and ${wanted.sql()} may not hold its values.`;
    return new AnalysisException("CANNOT_UP_CAST_DATATYPE", `${message} Read it as it is, then cast it.`);
  };
  const convert = sameType(own, wanted) ? undefined : widening(own, wanted, settings, refuse);
  return (data, length) => {
    try {
      const vector = vectorFrom(data, own, length);
      if (!convert) return vector;
      const read = readerOf(vector, own);
      return readVector((row) => convert(read(row)), length, wanted);
    } catch (error) {
      if (error instanceof SparkError) error.message += ` It is in the column ${name}.`;
      throw error;
    }
  };
}

/** Spark counts a long to a double as an up-cast, though it may round. */
function isLossless(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || sameType(from, to)) return true;
  const rounds = isFloating(to) && (from.kind === "long" || (from.kind === "integer" && to.kind === "float"));
  return isNumeric(from) && isNumeric(to) && !rounds && canUpCast(from, to);
}

/** Fields of structs are matched by name, and one that is missing is null. */
function widening(from: DataType, to: DataType, settings: Settings, refuse: () => Error): Convert {
  const inner = (source: DataType, target: DataType) => widening(source, target, settings, refuse);
  let convert: Convert;
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(({ name, dataType }) => {
      const at = from.fields.findIndex((field) => settings.sameName(field.name, name));
      const part = at < 0 ? undefined : inner(from.fields[at].dataType, dataType);
      return (row: Value) => part?.((row as Value[])[at]) ?? null;
    });
    convert = (row) => fields.map((field) => field(row));
  } else if (from.kind === to.kind && isNested(from)) {
    const [first, second] = childTypes(from).map((child, i) => inner(child, childTypes(to)[i]));
    convert = second
      ? (entries) => (entries as MapValue).map(([key, value]) => [first(key), second(value)])
      : (items) => (items as Value[]).map(first);
  } else if (from.kind === to.kind && isAnsiInterval(from)) {
    // Arrow's intervals have no fields to differ in.
    convert = (value) => value;
  } else {
    if (!isLossless(from, to)) throw refuse();
    convert = castKernel(from, to, "ansi", settings) as Convert;
  }
  return (value) => (value === null ? null : convert(value));
}
