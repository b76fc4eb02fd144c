import { wholeType } from "../../arrow/spark-type.js";
import { AnalysisException, notImplemented } from "../../errors.js";
import { quoteIdentifier } from "../../identifiers.js";
import type { Settings } from "../../settings.js";
import * as types from "../../types/data-type.js";
import { type Field, type Shape, shapeOf } from "./schema.js";

/** The types that Spark gives Parquet fields when the file does not store Spark's own. */
export function structOf(fields: readonly Field[], settings: Settings): types.StructType {
  return new types.StructType(
    fields.map((field) => new types.StructField(field.name, typeOf(shapeOf(field), settings))),
  );
}

function typeOf(shape: Shape, settings: Settings): types.DataType {
  switch (shape.kind) {
    case "wrapper":
      return typeOf(shape.inner, settings);
    case "array":
      return new types.ArrayType(typeOf(shape.inner, settings));
    case "map":
      return new types.MapType(typeOf(shape.key, settings), typeOf(shape.value, settings));
    case "struct":
      if (shape.field.annotation.kind === "variant") throw notImplemented("the VARIANT type", leaveOut(shape.field));
      return structOf(shape.field.children, settings);
    default:
      return leafType(shape.field, settings);
  }
}

const leaveOut = ({ name }: Field) => `Give a schema that leaves out ${quoteIdentifier(name)}.`;

const PLAIN_TYPES = {
  boolean: types.BooleanType,
  int32: types.IntegerType,
  int64: types.LongType,
  int96: types.TimestampType,
  float: types.FloatType,
  double: types.DoubleType,
  binary: types.BinaryType,
  fixed: types.BinaryType,
};

function leafType(field: Field, settings: Settings): types.DataType {
  const { annotation, physical = "binary" } = field;
  const illegal = (what: string, advice: string) =>
    new AnalysisException("PARQUET_TYPE_ILLEGAL", `The column ${quoteIdentifier(field.name)} holds ${what}. ${advice}`);
  switch (annotation.kind) {
    case "none":
    case "unknown": {
      const isText = physical === "binary" && settings.flag("spark.sql.parquet.binaryAsString", false);
      return isText ? types.StringType : PLAIN_TYPES[physical];
    }
    case "string":
      return types.StringType;
    case "date":
      return types.DateType;
    case "whole":
      return wholeType(annotation.bits, annotation.isSigned);
    case "decimal":
      return new types.DecimalType(annotation.precision, annotation.scale);
    case "timestamp": {
      const infersLocal = settings.flag("spark.sql.parquet.inferTimestampNTZ.enabled", true);
      if (annotation.unit !== "nanoseconds") {
        return annotation.isInstant || !infersLocal ? types.TimestampType : types.TimestampNTZType;
      }
      if (settings.flag("spark.sql.legacy.parquet.nanosAsLong", false)) return types.LongType;
      const advice = "Set spark.sql.legacy.parquet.nanosAsLong=true, or give a schema that makes it a timestamp.";
      throw illegal("nanoseconds, which are finer than Spark's timestamps", advice);
    }
    case "time":
      throw notImplemented("the TIME type", leaveOut(field));
    default:
      throw illegal("a Parquet type that Spark lacks, such as UUID", "Give a schema that makes it binary or omits it.");
  }
}
