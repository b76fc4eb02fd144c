import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** A date or timestamp as text, by a pattern such as `yyyy-MM-dd HH:mm`. */
export function date_format(timestamp: ColumnOrName, pattern: Column | string): Column {
  return invoke("date_format", timestamp, value(pattern));
}

/** Reads a date, by a pattern or as a cast does. */
export function to_date(text: ColumnOrName, pattern?: Column | string): Column {
  return invoke("to_date", text, value(pattern));
}

/** As `to_date`, but null for text that does not fit. */
export function try_to_date(text: ColumnOrName, pattern?: Column | string): Column {
  return invoke("try_to_date", text, value(pattern));
}

/** Reads a timestamp, by a pattern or as a cast does. */
export function to_timestamp(text: ColumnOrName, pattern?: Column | string): Column {
  return invoke("to_timestamp", text, value(pattern));
}

/** As `to_timestamp`, but null for text that does not fit. The pattern is a column. */
export function try_to_timestamp(text: ColumnOrName, pattern?: ColumnOrName): Column {
  return invoke("try_to_timestamp", text, pattern);
}

/** Reads a timestamp in the session's time zone. The pattern is a column. */
export function to_timestamp_ltz(text: ColumnOrName, pattern?: ColumnOrName): Column {
  return invoke("to_timestamp_ltz", text, pattern);
}

/** Reads a timestamp without a zone. The pattern is a column. */
export function to_timestamp_ntz(text: ColumnOrName, pattern?: ColumnOrName): Column {
  return invoke("to_timestamp_ntz", text, pattern);
}

/** Seconds since 1970 of a date, a timestamp or text; with no argument, of the present. */
export function unix_timestamp(time?: ColumnOrName, pattern?: Column | string): Column {
  return invoke("unix_timestamp", time, value(pattern));
}

/** As `unix_timestamp`. The pattern is a column. */
export function to_unix_timestamp(time: ColumnOrName, pattern?: ColumnOrName): Column {
  return invoke("to_unix_timestamp", time, pattern);
}

/** Seconds since 1970 as text, by default `yyyy-MM-dd HH:mm:ss`. */
export function from_unixtime(seconds: ColumnOrName | number, pattern?: Column | string): Column {
  return invoke("from_unixtime", seconds, value(pattern));
}

/** Days since 1970. */
export function unix_date(date: ColumnOrName): Column {
  return invoke("unix_date", date);
}

/** The date some days after 1970-01-01. */
export function date_from_unix_date(days: ColumnOrName | number): Column {
  return invoke("date_from_unix_date", days);
}

/** Whole seconds since 1970. */
export function unix_seconds(timestamp: ColumnOrName): Column {
  return invoke("unix_seconds", timestamp);
}

/** Whole milliseconds since 1970. */
export function unix_millis(timestamp: ColumnOrName): Column {
  return invoke("unix_millis", timestamp);
}

/** Microseconds since 1970. */
export function unix_micros(timestamp: ColumnOrName): Column {
  return invoke("unix_micros", timestamp);
}

/** The timestamp some seconds after 1970 began. */
export function timestamp_seconds(seconds: ColumnOrName | number): Column {
  return invoke("timestamp_seconds", seconds);
}

/** The timestamp some milliseconds after 1970 began. */
export function timestamp_millis(milliseconds: ColumnOrName | number): Column {
  return invoke("timestamp_millis", milliseconds);
}

/** The timestamp some microseconds after 1970 began. */
export function timestamp_micros(microseconds: ColumnOrName | number): Column {
  return invoke("timestamp_micros", microseconds);
}

/** A date from its fields. */
export function make_date(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
): Column {
  return invoke("make_date", year, month, day);
}

/** A timestamp from its fields, in the session's time zone or a given one. */
export function make_timestamp(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
  zone?: ColumnOrName,
): Column {
  return invoke("make_timestamp", year, month, day, hour, minute, seconds, zone);
}

/** As `make_timestamp`, but null for fields out of range. */
export function try_make_timestamp(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
  zone?: ColumnOrName,
): Column {
  return invoke("try_make_timestamp", year, month, day, hour, minute, seconds, zone);
}

/** As `make_timestamp`, whatever `spark.sql.timestampType` says. */
export function make_timestamp_ltz(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
  zone?: ColumnOrName,
): Column {
  return invoke("make_timestamp_ltz", year, month, day, hour, minute, seconds, zone);
}

/** As `make_timestamp_ltz`, but null for fields out of range. */
export function try_make_timestamp_ltz(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
  zone?: ColumnOrName,
): Column {
  return invoke("try_make_timestamp_ltz", year, month, day, hour, minute, seconds, zone);
}

/** A timestamp without a zone, from its fields. */
export function make_timestamp_ntz(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
): Column {
  return invoke("make_timestamp_ntz", year, month, day, hour, minute, seconds);
}

/** As `make_timestamp_ntz`, but null for fields out of range. */
export function try_make_timestamp_ntz(
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  seconds: ColumnOrName | number,
): Column {
  return invoke("try_make_timestamp_ntz", year, month, day, hour, minute, seconds);
}

/** An interval that holds months, days and a time. */
export function make_interval(
  years?: ColumnOrName | number,
  months?: ColumnOrName | number,
  weeks?: ColumnOrName | number,
  days?: ColumnOrName | number,
  hours?: ColumnOrName | number,
  minutes?: ColumnOrName | number,
  seconds?: ColumnOrName | number,
): Column {
  return invoke("make_interval", years, months, weeks, days, hours, minutes, seconds);
}

/** As `make_interval`, but null on overflow. */
export function try_make_interval(
  years: ColumnOrName | number,
  months?: ColumnOrName | number,
  weeks?: ColumnOrName | number,
  days?: ColumnOrName | number,
  hours?: ColumnOrName | number,
  minutes?: ColumnOrName | number,
  seconds?: ColumnOrName | number,
): Column {
  return invoke("try_make_interval", years, months, weeks, days, hours, minutes, seconds);
}

/** A year-month interval. */
export function make_ym_interval(years?: ColumnOrName | number, months?: ColumnOrName | number): Column {
  return invoke("make_ym_interval", years, months);
}

/** A day-time interval. */
export function make_dt_interval(
  days?: ColumnOrName | number,
  hours?: ColumnOrName | number,
  minutes?: ColumnOrName | number,
  seconds?: ColumnOrName | number,
): Column {
  return invoke("make_dt_interval", days, hours, minutes, seconds);
}
