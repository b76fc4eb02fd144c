import type { Column, ColumnOrName, ColumnOrValue } from "../column.js";
import type { Columns } from "../terms.js";
import { invoke, value } from "./invoke.js";

/** An array of the columns, in their common type. */
export function array(...columns: Columns): Column {
  return invoke("array", ...columns.flat());
}

/** The integers, dates or timestamps from `start` to `stop`, both included. */
export function sequence(
  start: ColumnOrName | number | bigint,
  stop: ColumnOrName | number | bigint,
  step?: ColumnOrName | number | bigint,
): Column {
  return invoke("sequence", start, stop, step);
}

/** An array that holds one value `count` times. */
export function array_repeat(element: ColumnOrName, count: ColumnOrName | number | bigint): Column {
  return invoke("array_repeat", element, count);
}

/** The number of elements in an array or map. */
export function size(collection: ColumnOrName): Column {
  return invoke("size", collection);
}

/** Another name for `size`. */
export function cardinality(collection: ColumnOrName): Column {
  return invoke("cardinality", collection);
}

/** The number of elements in an array. */
export function array_size(column: ColumnOrName): Column {
  return invoke("array_size", column);
}

/** A map's value for a key, or an array's element counted from 1, or back from -1. */
export function element_at(collection: ColumnOrName, key: ColumnOrValue): Column {
  return invoke("element_at", collection, value(key));
}

/** Like `element_at`, but null for a position beyond the array. */
export function try_element_at(collection: ColumnOrName, key: ColumnOrName | number | bigint): Column {
  return invoke("try_element_at", collection, key);
}

/** An array's element counted from 0, or null when there is none. */
export function get(column: ColumnOrName, index: ColumnOrName | number | bigint): Column {
  return invoke("get", column, index);
}

/** Whether an array holds a value. */
export function array_contains(column: ColumnOrName, element: ColumnOrValue): Column {
  return invoke("array_contains", column, value(element));
}

/** Where a value first occurs, counted from 1, or 0 when it does not. */
export function array_position(column: ColumnOrName, element: ColumnOrValue): Column {
  return invoke("array_position", column, value(element));
}

/** The least element that is not null. */
export function array_min(column: ColumnOrName): Column {
  return invoke("array_min", column);
}

/** The greatest element that is not null. */
export function array_max(column: ColumnOrName): Column {
  return invoke("array_max", column);
}

/** The array with one more element at the end. */
export function array_append(column: ColumnOrName, element: ColumnOrValue): Column {
  return invoke("array_append", column, value(element));
}

/** The array with one more element at the start. */
export function array_prepend(column: ColumnOrName, element: ColumnOrValue): Column {
  return invoke("array_prepend", column, value(element));
}

/** The array with an element put at a position counted from 1, or back from -1. */
export function array_insert(
  column: ColumnOrName,
  position: ColumnOrName | number | bigint,
  element: ColumnOrValue,
): Column {
  return invoke("array_insert", column, position, value(element));
}

/** The array without the elements that equal a value. */
export function array_remove(column: ColumnOrName, element: ColumnOrValue): Column {
  return invoke("array_remove", column, value(element));
}

/** The array without its nulls. */
export function array_compact(column: ColumnOrName): Column {
  return invoke("array_compact", column);
}

/** Up to `length` elements from a position counted from 1, or back from -1. */
export function slice(
  column: ColumnOrName,
  start: ColumnOrName | number | bigint,
  length: ColumnOrName | number | bigint,
): Column {
  return invoke("slice", column, start, length);
}

/** The array sorted, with nulls as the least values. */
export function sort_array(column: ColumnOrName, ascending?: boolean | Column): Column {
  return invoke("sort_array", column, ascending);
}

/** A string or an array in reverse order. */
export function reverse(column: ColumnOrName): Column {
  return invoke("reverse", column);
}

/** The array in random order. */
export function shuffle(column: ColumnOrName, seed?: ColumnOrName | number | bigint): Column {
  return invoke("shuffle", column, seed);
}

/** The first occurrence of each element. */
export function array_distinct(column: ColumnOrName): Column {
  return invoke("array_distinct", column);
}

/** The distinct elements of either array. */
export function array_union(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke("array_union", left, right);
}

/** The distinct elements that both arrays hold. */
export function array_intersect(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke("array_intersect", left, right);
}

/** The distinct elements of `left` that `right` does not hold. */
export function array_except(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke("array_except", left, right);
}

/** Whether two arrays share an element that is not null. */
export function arrays_overlap(left: ColumnOrName, right: ColumnOrName): Column {
  return invoke("arrays_overlap", left, right);
}

/** Strings, binary values or arrays, joined end to end. Null if any is null. */
export function concat(...columns: Columns): Column {
  return invoke("concat", ...columns.flat());
}

/** An array of arrays, joined end to end. */
export function flatten(column: ColumnOrName): Column {
  return invoke("flatten", column);
}

/** The elements as one string. Nulls are left out unless they have a replacement. */
export function array_join(column: ColumnOrName, delimiter: ColumnOrValue, nullReplacement?: ColumnOrValue): Column {
  return invoke("array_join", column, value(delimiter), value(nullReplacement));
}

/** An array of structs, each holding the arrays' elements at one position. */
export function arrays_zip(...columns: Columns): Column {
  return invoke("arrays_zip", ...columns.flat());
}
