import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** Whether a string fits a pattern with `%` and `_`. The pattern is a column. */
export function like(column: ColumnOrName, pattern: ColumnOrName, escapeChar?: ColumnOrName): Column {
  return invoke("like", column, pattern, escapeChar);
}

/** As `like`, ignoring case. */
export function ilike(column: ColumnOrName, pattern: ColumnOrName, escapeChar?: ColumnOrName): Column {
  return invoke("ilike", column, pattern, escapeChar);
}

/** Whether a Java regular expression is found in a string. The pattern is a column. */
export function rlike(column: ColumnOrName, pattern: ColumnOrName): Column {
  return invoke("rlike", column, pattern);
}

/** Another name for `rlike`. */
export function regexp(column: ColumnOrName, pattern: ColumnOrName): Column {
  return invoke("regexp", column, pattern);
}

/** Another name for `rlike`. */
export function regexp_like(column: ColumnOrName, pattern: ColumnOrName): Column {
  return invoke("regexp_like", column, pattern);
}

/** How often a regular expression matches. The pattern is a column. */
export function regexp_count(column: ColumnOrName, pattern: ColumnOrName): Column {
  return invoke("regexp_count", column, pattern);
}

/** A group of the first match, or an empty string when there is none. */
export function regexp_extract(column: ColumnOrName, pattern: Column | string, group: ColumnOrName | number): Column {
  return invoke("regexp_extract", column, value(pattern), group);
}

/** A group of every match, by default the first. The pattern is a column. */
export function regexp_extract_all(column: ColumnOrName, pattern: ColumnOrName, group?: ColumnOrName | number): Column {
  return invoke("regexp_extract_all", column, pattern, group);
}

/** Where the first match starts, counted from 1; 0 when there is none. */
export function regexp_instr(column: ColumnOrName, pattern: ColumnOrName, group?: ColumnOrName | number): Column {
  return invoke("regexp_instr", column, pattern, group);
}

/** The first match, or null. The pattern is a column. */
export function regexp_substr(column: ColumnOrName, pattern: ColumnOrName): Column {
  return invoke("regexp_substr", column, pattern);
}

/** Replaces every match. `$1` in the replacement stands for a group. */
export function regexp_replace(column: ColumnOrName, pattern: Column | string, replacement: Column | string): Column {
  return invoke("regexp_replace", column, value(pattern), value(replacement));
}

/** The parts between the matches of a regular expression, at most `limit` if it is positive. */
export function split(column: ColumnOrName, pattern: Column | string, limit?: ColumnOrName | number): Column {
  return invoke("split", column, value(pattern), limit);
}
