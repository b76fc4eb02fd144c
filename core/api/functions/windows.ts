import type { Column, ColumnOrName, ColumnOrValue } from "../column.js";
import { invoke, value } from "./invoke.js";

/** The row's position in its partition, from 1. */
export function row_number(): Column {
  return invoke("row_number");
}

/** The row's rank, with gaps after ties. */
export function rank(): Column {
  return invoke("rank");
}

/** The row's rank, with no gaps after ties. */
export function dense_rank(): Column {
  return invoke("dense_rank");
}

/** The row's rank, scaled to run from 0 to 1. */
export function percent_rank(): Column {
  return invoke("percent_rank");
}

/** The fraction of the partition that sorts at or before the row. */
export function cume_dist(): Column {
  return invoke("cume_dist");
}

/** Which of `buckets` nearly equal groups the row falls in, from 1. */
export function ntile(buckets: number): Column {
  return invoke("ntile", buckets);
}

/** The value `offset` rows earlier, or `defaultValue` when there is no such row. */
export function lag(
  column: ColumnOrName,
  offset = 1,
  defaultValue: ColumnOrValue = null,
  ignoreNulls?: boolean,
): Column {
  return invoke("lag", column, offset, value(defaultValue), ignoreNulls);
}

/** The value `offset` rows later, or `defaultValue` when there is no such row. */
export function lead(
  column: ColumnOrName,
  offset = 1,
  defaultValue: ColumnOrValue = null,
  ignoreNulls?: boolean,
): Column {
  return invoke("lead", column, offset, value(defaultValue), ignoreNulls);
}

/** The value in the frame's row number `offset`, counted from 1. */
export function nth_value(column: ColumnOrName, offset: number, ignoreNulls?: boolean | Column): Column {
  return invoke("nth_value", column, offset, ignoreNulls);
}
