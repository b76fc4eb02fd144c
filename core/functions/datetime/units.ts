/** Functions that take the name of a unit of time. */
import { civilOf, daysOf, weekdayOf } from "../../datetime/calendar.js";
import {
  checkedInt32,
  checkedMicros,
  DAY,
  dayOf,
  HOUR,
  MINUTE,
  pastUnit,
  SECOND,
  timeOf,
} from "../../datetime/micros.js";
import { dateOf, shiftTimestamp, startOfDay } from "../../datetime/shift.js";
import { sessionZone, type Zone, zoneFor } from "../../datetime/zone.js";
import { SparkError } from "../../errors.js";
import { DateType, LongType, StringType, TimestampType } from "../../types/data-type.js";
import { divideInts, type Int, multiplyInts, subtractInts } from "../../values/int.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

type Unit = { readonly micros: number } | { readonly months: number };

const UNITS: ReadonlyMap<string, Unit> = new Map<string, Unit>([
  ["microsecond", { micros: 1 }],
  ["millisecond", { micros: 1000 }],
  ["second", { micros: SECOND }],
  ["minute", { micros: MINUTE }],
  ["hour", { micros: HOUR }],
  ["day", { micros: DAY }],
  ["week", { micros: 7 * DAY }],
  ["month", { months: 1 }],
  ["quarter", { months: 3 }],
  ["year", { months: 12 }],
]);

const TRUNCATION_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({ dd: "day", mm: "month", mon: "month", yy: "year", yyyy: "year" }),
);

function truncationUnit(name: string): Unit | undefined {
  const word = name.toLowerCase();
  return UNITS.get(TRUNCATION_ALIASES.get(word) ?? word);
}

/** Null for a unit of a day or less. */
function truncateDate(days: number, unit: Unit | undefined): number | null {
  if (!unit) return null;
  if ("micros" in unit) return unit.micros > DAY ? days - weekdayOf(days) : null;
  const { year, month } = civilOf(days);
  return daysOf(year, month - ((month - 1) % unit.months), 1);
}

function truncateTimestamp(micros: Int, unit: Unit | undefined, zone: Zone): Int | null {
  if (unit && "micros" in unit && unit.micros <= DAY) {
    const local = zone.toLocal(micros);
    return checkedMicros(zone.toInstant(subtractInts(local, pastUnit(local, unit.micros)), zone.offsetAt(micros)));
  }
  const days = truncateDate(dateOf(micros, zone), unit);
  return days === null ? null : startOfDay(days, zone);
}

function unitArgument(call: CallSite): Unit {
  const name = String(call.constant(0)).toLowerCase();
  const unit = UNITS.get(name === "dayofyear" && call.name === "timestampadd" ? "day" : name);
  if (unit) return unit;
  throw call.error("INVALID_PARAMETER_VALUE.DATETIME_UNIT", `the unit must be one of ${[...UNITS.keys()].join(", ")}`);
}

function addUnits(start: Int, count: Int, unit: Unit, zone: Zone): Int {
  try {
    if ("months" in unit) return shiftTimestamp(start, checkedInt32(multiplyInts(count, unit.months)), 0, 0, zone);
    if (unit.micros < DAY) return shiftTimestamp(start, 0, 0, checkedMicros(multiplyInts(count, unit.micros)), zone);
    return shiftTimestamp(start, 0, checkedInt32(multiplyInts(count, unit.micros / DAY)), 0, zone);
  } catch (cause) {
    throw new SparkError("DATETIME_OVERFLOW", `Adding ${count} units takes a timestamp out of its range.`, { cause });
  }
}

/** The whole units between two wall-clock times. */
function unitsBetween(start: Int, end: Int, unit: Unit): Int {
  if ("micros" in unit) return checkedMicros(divideInts(subtractInts(end, start), unit.micros));
  const direction = Math.sign(dayOf(end) - dayOf(start));
  const lastDayIsPartial = Math.sign(timeOf(start) - timeOf(end)) === direction;
  const [from, to] = [dayOf(start), dayOf(end) - (lastDayIsPartial ? direction : 0)].map(civilOf);
  const months = (to.year - from.year) * 12 + to.month - from.month;
  return divideInts(months * 32 + to.day - from.day, 32 * unit.months);
}

export const unitFunctions: readonly FunctionDefinition[] = [
  scalar({
    name: "trunc",
    params: [DateType, StringType],
    returns: DateType,
    nullable: true,
    kernel: () => (days: number, unit: string) => truncateDate(days, truncationUnit(unit)),
  }),
  scalar({
    name: "date_trunc",
    params: [StringType, TimestampType],
    returns: TimestampType,
    nullable: true,
    kernel({ settings }) {
      const zone = sessionZone(settings);
      return (unit: string, micros: Int) => truncateTimestamp(micros, truncationUnit(unit), zone);
    },
  }),
  scalar({
    name: "timestampadd",
    params: [StringType, LongType, "anyTimestamp"],
    returns: (call) => call.types[2],
    kernel(call) {
      const [unit, zone] = [unitArgument(call), zoneFor(call.types[2], call.settings)];
      return (_: string, count: Int, start: Int) => addUnits(start, count, unit, zone);
    },
  }),
  scalar({
    name: "timestampdiff",
    params: [StringType, TimestampType, TimestampType],
    returns: LongType,
    kernel(call) {
      const [unit, zone] = [unitArgument(call), sessionZone(call.settings)];
      return (_: string, start: Int, end: Int) => unitsBetween(zone.toLocal(start), zone.toLocal(end), unit);
    },
  }),
];
