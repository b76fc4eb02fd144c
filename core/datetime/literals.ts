import { ParseException, SparkError } from "../errors.js";
import { literal } from "../plan/build-expr.js";
import type { Literal } from "../plan/expr.js";
import type { Settings } from "../settings.js";
import type { IntervalTerm, TypedLiteralTerm } from "../syntax/term.js";
import {
  CalendarIntervalType,
  DAY_TIME_FIELDS,
  type DataType,
  DateType,
  DayTimeIntervalType,
  TimestampNTZType,
  TimestampType,
  YearMonthIntervalType,
} from "../types/data-type.js";
import { addInts, divideInts, fitsLong, type Int, remainderInts } from "../values/int.js";
import type { CalendarIntervalValue, Value } from "../values/value.js";
import { formatCalendarInterval, formatDayTime, formatYearMonth } from "./interval-format.js";
import { badInterval, dayTimeParser, parseUnits, parseYearMonth } from "./interval-parse.js";
import { checkedInt32, DAY, microsOf } from "./micros.js";
import { defaultTimestampType, usesLegacyIntervals } from "./options.js";
import { specialValue } from "./special.js";
import {
  formatDate,
  formatTimestamp,
  formatTimestampNtz,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
} from "./text.js";
import { sessionZone, zoneOf } from "./zone.js";

export function temporalLiteral(term: TypedLiteralTerm | IntervalTerm, settings: Settings): Literal {
  const result = term.kind === "interval" ? intervalLiteral(term, settings) : typedLiteral(term, settings);
  return { ...result, text: temporalLiteralText(result.value, result.type, settings) };
}

/** How a value that is not null is spelled in a column's name. Without `settings`, a timestamp is shown in UTC. */
export function temporalLiteralText(value: Value, type: DataType, settings?: Settings): string {
  switch (type.kind) {
    case "date":
      return `DATE '${formatDate(value as number)}'`;
    case "timestamp":
      return `TIMESTAMP '${formatTimestamp(value as Int, zoneOf(settings?.timeZone ?? "UTC"))}'`;
    case "timestampNtz":
      return `TIMESTAMP_NTZ '${formatTimestampNtz(value as Int)}'`;
    case "yearMonthInterval":
      return formatYearMonth(value as number, type);
    case "dayTimeInterval":
      return formatDayTime(value as Int, type);
    default:
      return `INTERVAL '${formatCalendarInterval(value as CalendarIntervalValue)}'`;
  }
}

function typedLiteral({ typeName, text }: TypedLiteralTerm, settings: Settings): Literal {
  const invalid = (cause?: unknown) =>
    new ParseException("INVALID_TYPED_LITERAL", `'${text}' is not a valid ${typeName.toUpperCase()}.`, { cause });
  if (typeName === "interval") {
    try {
      return unitsLiteral(text, settings);
    } catch (error) {
      throw error instanceof SparkError && error.errorClass.startsWith("INVALID_INTERVAL") ? invalid(error) : error;
    }
  }
  const type = literalType(typeName, text, settings);
  const value =
    specialValue(text, type, settings) ??
    (type === DateType
      ? parseDate(text)
      : type === TimestampType
        ? parseTimestamp(text, sessionZone(settings))
        : parseTimestampNtz(text));
  if (value === undefined) throw invalid();
  return literal(value, type);
}

function literalType(typeName: string, text: string, settings: Settings): DataType {
  if (typeName === "date") return DateType;
  if (typeName !== "timestamp") return typeName === "timestamp_ntz" ? TimestampNTZType : TimestampType;
  const namesZone = () => parseTimestampNtz(text) !== undefined && parseTimestampNtz(text, false) === undefined;
  return defaultTimestampType(settings) === TimestampType || namesZone() ? TimestampType : TimestampNTZType;
}

function intervalLiteral({ form }: IntervalTerm, settings: Settings): Literal {
  if ("units" in form) {
    const wordy = form.units.find(({ value }) => /[a-z]/i.test(value));
    if (!wordy) return unitsLiteral(form.units.map(({ value, unit }) => `${value} ${unit}`).join(" "), settings);
    throw new ParseException("_LEGACY_ERROR_TEMP_0026", `The count '${wordy.value}' in an interval must be a number.`);
  }
  const { from, to, negated } = form;
  const text = !negated ? form.text : form.text.startsWith("-") ? form.text.slice(1) : `-${form.text}`;
  const legacy = usesLegacyIntervals(settings);
  if (from === "year" && to === "month") {
    const type = new YearMonthIntervalType();
    const months = parseYearMonth(text, type);
    return legacy ? literal([months, 0, 0], CalendarIntervalType) : literal(months, type);
  }
  const [start, end] = [from, to].map((name) => (DAY_TIME_FIELDS as readonly string[]).indexOf(name));
  if (start < 0 || end <= start) {
    throw badInterval("UNSUPPORTED_FROM_TO_EXPRESSION", text, `no interval type runs from ${from} to ${to}`);
  }
  const type = new DayTimeIntervalType(start, end);
  const micros = dayTimeParser(type)(text);
  if (!legacy) return literal(micros, type);
  return literal([0, checkedInt32(divideInts(micros, DAY)), remainderInts(micros, DAY)], CalendarIntervalType);
}

function unitsLiteral(text: string, settings: Settings): Literal {
  const { value, units } = parseUnits(text);
  if (usesLegacyIntervals(settings)) return literal(value, CalendarIntervalType);
  const fields = units.map((unit) => unit.field);
  const range = [Math.min(...fields), Math.max(...fields)];
  if (units.every((unit) => unit.part === 0)) return literal(value[0], new YearMonthIntervalType(...range));
  if (units.some((unit) => unit.part === 0)) {
    const message = `The interval '${text}' mixes years or months with shorter units. Use two, or make_interval.`;
    throw new ParseException("_LEGACY_ERROR_TEMP_0029", message);
  }
  const micros = addInts(microsOf(value[1]), value[2]);
  if (fitsLong(micros)) return literal(micros, new DayTimeIntervalType(...range));
  throw new SparkError("INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION", `The interval '${text}' is too long.`);
}
