import type { Column, ColumnOrName, ColumnOrValue } from "../column.js";
import { invoke, lambda } from "./invoke.js";

/** Applies a function to each element. Its index counts from 0. */
export function transform(array: ColumnOrName, change: (element: Column, index: Column) => ColumnOrValue): Column {
  return invoke("transform", array, lambda(change));
}

/** The elements for which a condition is true. */
export function filter(array: ColumnOrName, keep: (element: Column, index: Column) => ColumnOrValue): Column {
  return invoke("filter", array, lambda(keep));
}

/** Whether a condition is true of some element. */
export function exists(array: ColumnOrName, test: (element: Column) => ColumnOrValue): Column {
  return invoke("exists", array, lambda(test));
}

/** Whether a condition is true of every element. */
export function forall(array: ColumnOrName, test: (element: Column) => ColumnOrValue): Column {
  return invoke("forall", array, lambda(test));
}

/** Folds an array from `initial`, whose type the state keeps, and passes the result to `finish`. */
export function aggregate(
  array: ColumnOrName,
  initial: ColumnOrName | number | bigint,
  merge: (state: Column, element: Column) => ColumnOrValue,
  finish?: (state: Column) => ColumnOrValue,
): Column {
  return invoke("aggregate", array, initial, lambda(merge), finish && lambda(finish));
}

/** Another name for `aggregate`. */
export function reduce(
  array: ColumnOrName,
  initial: ColumnOrName | number | bigint,
  merge: (state: Column, element: Column) => ColumnOrValue,
  finish?: (state: Column) => ColumnOrValue,
): Column {
  return invoke("reduce", array, initial, lambda(merge), finish && lambda(finish));
}

/** Combines two arrays position by position, padding the shorter with nulls. */
export function zip_with(
  left: ColumnOrName,
  right: ColumnOrName,
  join: (left: Column, right: Column) => ColumnOrValue,
): Column {
  return invoke("zip_with", left, right, lambda(join));
}

/** The array sorted with nulls last, or by a comparator that gives a negative, zero or positive INT. */
export function array_sort(array: ColumnOrName, compare?: (left: Column, right: Column) => ColumnOrValue): Column {
  return invoke("array_sort", array, compare && lambda(compare));
}

/** The entries for which a condition is true. */
export function map_filter(map: ColumnOrName, keep: (key: Column, value: Column) => ColumnOrValue): Column {
  return invoke("map_filter", map, lambda(keep));
}

/** The map with a new key for each entry. */
export function transform_keys(map: ColumnOrName, change: (key: Column, value: Column) => ColumnOrValue): Column {
  return invoke("transform_keys", map, lambda(change));
}

/** The map with a new value for each entry. */
export function transform_values(map: ColumnOrName, change: (key: Column, value: Column) => ColumnOrValue): Column {
  return invoke("transform_values", map, lambda(change));
}

/** Combines two maps key by key, with null for a value that one of them lacks. */
export function map_zip_with(
  left: ColumnOrName,
  right: ColumnOrName,
  join: (key: Column, left: Column, right: Column) => ColumnOrValue,
): Column {
  return invoke("map_zip_with", left, right, lambda(join));
}
