import { defaultTimestampType } from "../../datetime/options.js";
import { parseDate } from "../../datetime/text.js";
import type { Settings } from "../../settings.js";
import {
  BooleanType,
  type DataType,
  DateType,
  DoubleType,
  StringType,
  TimestampNTZType,
  TimestampType,
} from "../../types/data-type.js";
import { isNumeric } from "../../types/families.js";
import { mergeScalarTypes, wholeNumberType } from "../inference.js";
import type { Options } from "../options.js";
import { type TextParser, textParser } from "../parse-values.js";

/** Spark also reads dates in these patterns as timestamps. */
const LENIENT_DATE_FORMATS = ["yyyy-MM-dd", "yyyy-M-d", "yyyy-M-dd", "yyyy-MM-d", "yyyy-MM", "yyyy-M", "yyyy"];

/**
 * Gives a function from a column's type so far and one more value to its new type. As in Spark, the value is tried
 * as a whole number, a double, a date, a timestamp and a boolean, starting from the column's own place in that list.
 */
export function csvTypeWidener(options: Options, settings: Settings): (type: DataType, text: string) => DataType {
  const parsers = new Map<DataType, TextParser>();
  const fits = (type: DataType, text: string): boolean => {
    const parse = parsers.get(type) ?? textParser(type, options, settings);
    parsers.set(type, parse);
    return parse(text) !== undefined;
  };
  const dateFormat = options.text("dateFormat");
  const prefersDate = options.flag("preferDate", true);
  const datesAreTimestamps = !options.has("timestampFormat") && LENIENT_DATE_FORMATS.includes(dateFormat ?? "yyyy");
  const isDate = (text: string) =>
    dateFormat === undefined ? /^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined : fits(DateType, text);
  const hasPattern = options.has("dateFormat", "timestampFormat", "timestampNTZFormat");
  const prefersNtz = defaultTimestampType(settings) === TimestampNTZType;

  const typeOf = (soFar: DataType, text: string): DataType => {
    const numeric = soFar.kind === "null" || isNumeric(soFar);
    const whole = numeric && soFar !== DoubleType ? wholeNumberType(text, soFar.kind === "decimal") : undefined;
    if (whole) return whole;
    if (numeric && fits(DoubleType, text)) return DoubleType;
    // Plain words are kept from the parsers, because looking up the session's zone is slow.
    if (soFar !== BooleanType && (hasPattern || /^[\0- ]*[-+T]?\d/.test(text))) {
      if ((numeric || soFar === DateType) && prefersDate && isDate(text)) return DateType;
      if (soFar !== TimestampType && prefersNtz && fits(TimestampNTZType, text)) return TimestampNTZType;
      if (fits(TimestampType, text)) return TimestampType;
    }
    return fits(BooleanType, text) ? BooleanType : StringType;
  };

  return (soFar, text) => {
    if (soFar === StringType) return soFar;
    const type = typeOf(soFar, text);
    const mixesDates = soFar.kind !== "null" && type !== soFar && (type === DateType || soFar === DateType);
    return mixesDates && !datesAreTimestamps ? StringType : mergeScalarTypes(soFar, type);
  };
}
