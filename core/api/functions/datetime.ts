import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** Today in the session's time zone, the same throughout a query. */
export function current_date(): Column {
  return invoke("current_date");
}

/** Another name for `current_date`. */
export function curdate(): Column {
  return invoke("curdate");
}

/** The time at which the query runs, the same throughout it. */
export function current_timestamp(): Column {
  return invoke("current_timestamp");
}

/** Another name for `current_timestamp`. */
export function now(): Column {
  return invoke("now");
}

/** The wall-clock time at which the query runs, as a timestamp without a zone. */
export function localtimestamp(): Column {
  return invoke("localtimestamp");
}

/** The session's time zone. */
export function current_timezone(): Column {
  return invoke("current_timezone");
}

/** The year of a date. */
export function year(date: ColumnOrName): Column {
  return invoke("year", date);
}

/** The quarter of a date, from 1 to 4. */
export function quarter(date: ColumnOrName): Column {
  return invoke("quarter", date);
}

/** The month of a date, from 1 to 12. */
export function month(date: ColumnOrName): Column {
  return invoke("month", date);
}

/** The month's English name in three letters. */
export function monthname(date: ColumnOrName): Column {
  return invoke("monthname", date);
}

/** The day of the month. */
export function day(date: ColumnOrName): Column {
  return invoke("day", date);
}

/** Another name for `day`. */
export function dayofmonth(date: ColumnOrName): Column {
  return invoke("dayofmonth", date);
}

/** The day of the year, from 1. */
export function dayofyear(date: ColumnOrName): Column {
  return invoke("dayofyear", date);
}

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export function dayofweek(date: ColumnOrName): Column {
  return invoke("dayofweek", date);
}

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export function weekday(date: ColumnOrName): Column {
  return invoke("weekday", date);
}

/** The weekday's English name in three letters. */
export function dayname(date: ColumnOrName): Column {
  return invoke("dayname", date);
}

/** The ISO week, from 1 to 53. */
export function weekofyear(date: ColumnOrName): Column {
  return invoke("weekofyear", date);
}

/** The hour of a timestamp. */
export function hour(timestamp: ColumnOrName): Column {
  return invoke("hour", timestamp);
}

/** The minute of a timestamp. */
export function minute(timestamp: ColumnOrName): Column {
  return invoke("minute", timestamp);
}

/** The whole seconds of a timestamp. */
export function second(timestamp: ColumnOrName): Column {
  return invoke("second", timestamp);
}

/** One field, such as `YEAR` or `DOW`, of a date, a timestamp or an interval. */
export function extract(field: Column | string, source: ColumnOrName): Column {
  return invoke("extract", value(field), source);
}

/** Another name for `extract`. */
export function date_part(field: Column | string, source: ColumnOrName): Column {
  return invoke("date_part", value(field), source);
}

/** Another name for `extract`. */
export function datepart(field: Column | string, source: ColumnOrName): Column {
  return invoke("datepart", value(field), source);
}

/** The date some days later. */
export function date_add(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke("date_add", start, days);
}

/** Another name for `date_add`. */
export function dateadd(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke("dateadd", start, days);
}

/** The date some days earlier. */
export function date_sub(start: ColumnOrName, days: ColumnOrName | number): Column {
  return invoke("date_sub", start, days);
}

/** The number of days from `start` to `end`. */
export function datediff(end: ColumnOrName, start: ColumnOrName): Column {
  return invoke("datediff", end, start);
}

/** Another name for `datediff`. */
export function date_diff(end: ColumnOrName, start: ColumnOrName): Column {
  return invoke("date_diff", end, start);
}

/** The date some months later. A day that the month lacks becomes its last. */
export function add_months(start: ColumnOrName, months: ColumnOrName | number): Column {
  return invoke("add_months", start, months);
}

/** The months from `start` to `end`, rounded to 8 decimals unless `roundOff` is false. */
export function months_between(end: ColumnOrName, start: ColumnOrName, roundOff?: Column | boolean): Column {
  return invoke("months_between", end, start, roundOff);
}

/** The last day of the date's month. */
export function last_day(date: ColumnOrName): Column {
  return invoke("last_day", date);
}

/** The first later date that falls on a weekday, such as `Mon`. */
export function next_day(date: ColumnOrName, dayOfWeek: Column | string): Column {
  return invoke("next_day", date, value(dayOfWeek));
}

/** The first day of the date's `year`, `quarter`, `month` or `week`. */
export function trunc(date: ColumnOrName, unit: Column | string): Column {
  return invoke("trunc", date, value(unit));
}

/** The start of the timestamp's unit, from `year` down to `microsecond`. */
export function date_trunc(unit: Column | string, timestamp: ColumnOrName): Column {
  return invoke("date_trunc", value(unit), timestamp);
}

/** The timestamp some units later, from `YEAR` down to `MICROSECOND`. */
export function timestamp_add(unit: Column | string, quantity: ColumnOrName | number, timestamp: ColumnOrName): Column {
  return invoke("timestampadd", value(unit), quantity, timestamp);
}

/** The whole units from `start` to `end`. */
export function timestamp_diff(unit: Column | string, start: ColumnOrName, end: ColumnOrName): Column {
  return invoke("timestampdiff", value(unit), start, end);
}

/** Moves a timestamp forward by the zone's offset from UTC. */
export function from_utc_timestamp(timestamp: ColumnOrName, zone: Column | string): Column {
  return invoke("from_utc_timestamp", timestamp, value(zone));
}

/** Moves a timestamp back by the zone's offset from UTC. */
export function to_utc_timestamp(timestamp: ColumnOrName, zone: Column | string): Column {
  return invoke("to_utc_timestamp", timestamp, value(zone));
}

/** The wall-clock time in one zone of a wall-clock time in another, by default the session's. */
export function convert_timezone(targetZone: Column, timestamp: ColumnOrName): Column;
export function convert_timezone(sourceZone: Column | null, targetZone: Column, timestamp: ColumnOrName): Column;
export function convert_timezone(first: Column | null, ...rest: ColumnOrName[]): Column {
  return invoke("convert_timezone", ...(first === null ? rest : [first, ...rest]));
}
