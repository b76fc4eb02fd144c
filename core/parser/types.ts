// data-type.ts imports this module, so nothing here may use its exports while modules are loading.
import { notImplemented } from "../errors.js";
import * as types from "../types/data-type.js";
import { Cursor } from "./cursor.js";
import { parseNewName, parseString } from "./names.js";

/** Reads a type such as `array<int>`, or a list of fields such as `a int, b string`, which gives a struct. */
export function parseDdl(text: string): types.DataType {
  const cursor = new Cursor(text);
  const isIntervalType = cursor.at("INTERVAL") && intervalFieldsOf(cursor.key(1)) !== undefined;
  const isFieldList = (cursor.isName(1) && !isIntervalType && cursor.key(1) !== "COLLATE") || cursor.key(1) === ":";
  const type = isFieldList ? new types.StructType(cursor.list(parseField)) : parseType(cursor);
  cursor.expectEnd();
  return type;
}

export function parseType(cursor: Cursor): types.DataType {
  const start = cursor.peek();
  if (!cursor.isName()) throw cursor.unexpected("a data type");
  const name = cursor.next().text.toUpperCase();
  if (name === "ARRAY" || name === "MAP" || name === "STRUCT") return cursor.nested(() => parseNested(cursor, name));
  if (name === "INTERVAL") return parseIntervalType(cursor);
  if (name === "TIMESTAMP" && cursor.accept("WITHOUT", "TIME", "ZONE")) return types.TimestampNTZType;
  const sizes = cursor.at("(") ? cursor.parenthesizedList(parseInteger) : [];
  if (cursor.at("COLLATE")) throw notImplemented("collations");
  if (["VARIANT", "TIME", "GEOMETRY", "GEOGRAPHY"].includes(name)) throw notImplemented(`the type ${name}`);
  if (["DECIMAL", "DEC", "NUMERIC"].includes(name) && sizes.length <= 2) return new types.DecimalType(...sizes);
  if (["CHAR", "CHARACTER", "VARCHAR"].includes(name) && sizes.length <= 1) {
    if (sizes.length === 1) return types.StringType;
    throw cursor.error("DATATYPE_MISSING_SIZE", `${name} needs a length, as in ${name}(10).`, start);
  }
  const type = sizes.length === 0 && simpleType(name, cursor);
  if (type) return type;
  const spelled = sizes.length === 0 ? name : `${name}(${sizes})`;
  throw cursor.error("UNSUPPORTED_DATATYPE", `There is no data type ${spelled}.`, start);
}

export function parseInteger(cursor: Cursor): number {
  const { kind, text } = cursor.peek();
  if (kind !== "number" || /\D/.test(text)) throw cursor.unexpected("a whole number");
  return Number(cursor.next().text);
}

function simpleType(name: string, { settings }: Cursor): types.DataType | undefined {
  const isNtzDefault = settings?.get("spark.sql.timestampType")?.toUpperCase() === "TIMESTAMP_NTZ";
  const byName: Record<string, types.DataType> = {
    BOOLEAN: types.BooleanType,
    TINYINT: types.ByteType,
    BYTE: types.ByteType,
    SMALLINT: types.ShortType,
    SHORT: types.ShortType,
    INT: types.IntegerType,
    INTEGER: types.IntegerType,
    BIGINT: types.LongType,
    LONG: types.LongType,
    FLOAT: types.FloatType,
    REAL: types.FloatType,
    DOUBLE: types.DoubleType,
    DATE: types.DateType,
    TIMESTAMP: isNtzDefault ? types.TimestampNTZType : types.TimestampType,
    TIMESTAMP_LTZ: types.TimestampType,
    TIMESTAMP_NTZ: types.TimestampNTZType,
    STRING: types.StringType,
    BINARY: types.BinaryType,
    VOID: types.NullType,
  };
  return byName[name];
}

function parseNested(cursor: Cursor, name: "ARRAY" | "MAP" | "STRUCT"): types.DataType {
  if (name === "STRUCT" && cursor.accept("<>")) return new types.StructType();
  if (!cursor.accept("<")) {
    const example = { ARRAY: "INT", MAP: "STRING, INT", STRUCT: "name: STRING" }[name];
    throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${name}`, `${name} needs its contents, as in ${name}<${example}>.`);
  }
  const type = parseContents(cursor, name);
  cursor.expect(">");
  return type;
}

function parseContents(cursor: Cursor, name: string): types.DataType {
  if (name === "STRUCT") return new types.StructType(cursor.at(">") ? [] : cursor.list(parseField));
  const first = parseType(cursor);
  if (name === "ARRAY") return new types.ArrayType(first);
  cursor.expect(",");
  return new types.MapType(first, parseType(cursor));
}

function parseField(cursor: Cursor): types.StructField {
  const name = parseNewName(cursor);
  cursor.accept(":");
  const field = new types.StructField(name, parseType(cursor), !cursor.accept("NOT", "NULL"));
  if (cursor.accept("COMMENT")) parseString(cursor);
  return field;
}

/** The fields of the interval type that has this one, in upper case. */
function intervalFieldsOf(key: string): string[] | undefined {
  return [types.YEAR_MONTH_FIELDS, types.DAY_TIME_FIELDS]
    .map((fields) => fields.map((field) => field.toUpperCase()))
    .find((fields) => fields.includes(key));
}

function parseIntervalType(cursor: Cursor): types.DataType {
  const fields = intervalFieldsOf(cursor.key());
  if (!fields) return types.CalendarIntervalType;
  const start = fields.indexOf(cursor.next().key);
  const later = fields.slice(start + 1);
  const end = later.length > 0 && cursor.accept("TO") ? fields.indexOf(cursor.expectAny(...later)) : start;
  return fields[0] === "YEAR" ? new types.YearMonthIntervalType(start, end) : new types.DayTimeIntervalType(start, end);
}
