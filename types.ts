import { callable } from "./core/interop/objects.js";
import * as types from "./core/types/data-type.js";
import { toDataType, toSchema } from "./core/types/ddl.js";

export {
  BinaryType,
  BooleanType,
  ByteType,
  CalendarIntervalType,
  DateType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  NullType,
  ShortType,
  StringType,
  TimestampNTZType,
  TimestampType,
} from "./core/types/data-type.js";

// Each of these builds a type with `new`, as in Java, or without it, as in Scala and Python.
export const ArrayType = callable(types.ArrayType);
export type ArrayType = types.ArrayType;
export const MapType = callable(types.MapType);
export type MapType = types.MapType;
export const StructField = callable(types.StructField);
export type StructField = types.StructField;
export const StructType = Object.assign(callable(types.StructType), { fromDDL: (ddl: string) => toSchema(ddl) });
export type StructType = types.StructType;
export const DecimalType = callable(types.DecimalType);
export type DecimalType = types.DecimalType;
export const DayTimeIntervalType = callable(types.DayTimeIntervalType);
export type DayTimeIntervalType = types.DayTimeIntervalType;
export const YearMonthIntervalType = callable(types.YearMonthIntervalType);
export type YearMonthIntervalType = types.YearMonthIntervalType;

export const DataType = Object.freeze({ fromDDL: (ddl: string) => toDataType(ddl) });
export type DataType = types.DataType;

/** The types and their factories, as Spark's Java API has them. */
export const DataTypes = Object.freeze({
  BinaryType: types.BinaryType,
  BooleanType: types.BooleanType,
  ByteType: types.ByteType,
  CalendarIntervalType: types.CalendarIntervalType,
  DateType: types.DateType,
  DoubleType: types.DoubleType,
  FloatType: types.FloatType,
  IntegerType: types.IntegerType,
  LongType: types.LongType,
  NullType: types.NullType,
  ShortType: types.ShortType,
  StringType: types.StringType,
  TimestampNTZType: types.TimestampNTZType,
  TimestampType: types.TimestampType,
  createArrayType: ArrayType,
  createMapType: MapType,
  createStructField: StructField,
  createStructType: StructType,
  createDecimalType: DecimalType,
  createDayTimeIntervalType: DayTimeIntervalType,
  createYearMonthIntervalType: YearMonthIntervalType,
});
