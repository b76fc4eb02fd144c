import type * as Arrow from "apache-arrow";
import { AnalysisException, notImplemented } from "../errors.js";
import { quoteIdentifier } from "../identifiers.js";
import * as types from "../types/data-type.js";
import { arrow } from "./library.js";

/** The Spark type that holds every value of an Arrow field. Its parts are nullable. */
export function sparkType({ name, type }: Pick<Arrow.Field, "name" | "type">): types.DataType {
  const { Type, Precision, IntervalUnit } = arrow();
  const part = (field: Arrow.Field) => sparkType({ name: `${name}.${field.name}`, type: field.type });
  switch (type.typeId) {
    case Type.Dictionary:
      return sparkType({ name, type: type.dictionary });
    case Type.Null:
      return types.NullType;
    case Type.Bool:
      return types.BooleanType;
    case Type.Int:
      return wholeType(type.bitWidth, type.isSigned);
    case Type.Float:
      return type.precision === Precision.DOUBLE ? types.DoubleType : types.FloatType;
    case Type.Decimal:
      return new types.DecimalType(type.precision, type.scale);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return types.StringType;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return types.BinaryType;
    case Type.Date:
      return types.DateType;
    case Type.Timestamp:
      return type.timezone ? types.TimestampType : types.TimestampNTZType;
    case Type.Duration:
      return new types.DayTimeIntervalType();
    case Type.Interval:
      return type.unit === IntervalUnit.YEAR_MONTH ? new types.YearMonthIntervalType() : types.CalendarIntervalType;
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
      return new types.ArrayType(part(type.children[0]));
    case Type.Map: {
      const [key, value] = type.children[0].type.children;
      return new types.MapType(part(key), part(value));
    }
    case Type.Struct:
      return new types.StructType(
        type.children.map((field: Arrow.Field) => new types.StructField(field.name, part(field))),
      );
    case Type.Time:
      throw notImplemented("the TIME type", `Leave out the column ${quoteIdentifier(name)}.`);
    default: {
      const message = `No Spark type holds the Arrow column ${quoteIdentifier(name)} of type ${type}.`;
      throw new AnalysisException("UNSUPPORTED_ARROWTYPE", message);
    }
  }
}

/** Spark has no unsigned types, so one takes the next wider type. */
export function wholeType(bits: number, isSigned: boolean): types.DataType {
  const widths = [types.ByteType, types.ShortType, types.IntegerType, types.LongType];
  return widths[Math.log2(bits / 8) + (isSigned ? 0 : 1)] ?? new types.DecimalType(20, 0);
}
