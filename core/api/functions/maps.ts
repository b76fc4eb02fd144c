import type { Column, ColumnOrName, ColumnOrValue } from "../column.js";
import type { Columns } from "../terms.js";
import { invoke, value } from "./invoke.js";

/** A struct of the columns, with fields named after them. */
export function struct(...columns: Columns): Column {
  return invoke("struct", ...columns.flat());
}

/** A struct of constant names and values, given in turn. */
export function named_struct(...columns: Columns): Column {
  return invoke("named_struct", ...columns.flat());
}

/** A map of keys and values, given in turn. */
export function map(...columns: Columns): Column {
  return invoke("map", ...columns.flat());
}

/** PySpark's name for `map`. */
export function create_map(...columns: Columns): Column {
  return invoke("map", ...columns.flat());
}

/** A map of an array of keys and an array of values. */
export function map_from_arrays(keys: ColumnOrName, values: ColumnOrName): Column {
  return invoke("map_from_arrays", keys, values);
}

/** A map of an array of structs, each a key and a value. */
export function map_from_entries(entries: ColumnOrName): Column {
  return invoke("map_from_entries", entries);
}

/** Splits text into a map. The delimiters are regular expressions, by default `,` and `:`. */
export function str_to_map(text: ColumnOrName, pairDelimiter?: ColumnOrName, keyValueDelimiter?: ColumnOrName): Column {
  return invoke("str_to_map", text, pairDelimiter, keyValueDelimiter);
}

/** The entries of all the maps in one. */
export function map_concat(...columns: Columns): Column {
  return invoke("map_concat", ...columns.flat());
}

/** An array of a map's keys. */
export function map_keys(column: ColumnOrName): Column {
  return invoke("map_keys", column);
}

/** An array of a map's values. */
export function map_values(column: ColumnOrName): Column {
  return invoke("map_values", column);
}

/** An array of a map's entries, as structs of `key` and `value`. */
export function map_entries(column: ColumnOrName): Column {
  return invoke("map_entries", column);
}

/** Whether a map has a key. */
export function map_contains_key(column: ColumnOrName, key: ColumnOrValue): Column {
  return invoke("map_contains_key", column, value(key));
}
