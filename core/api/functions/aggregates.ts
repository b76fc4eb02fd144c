import { product as productDefinition } from "../../functions/aggregates/sum.js";
import type { Column, ColumnOrName, ColumnOrValue } from "../column.js";
import type { Columns } from "../terms.js";
import { invoke, invokeWith, value } from "./invoke.js";

/** The number of values that are not null. `count("*")` counts rows. */
export function count(column: ColumnOrName): Column {
  return invoke("count", column);
}

/** The number of distinct combinations that hold no null. */
export function count_distinct(...columns: Columns): Column {
  return invokeWith({ distinct: true }, "count", ...columns.flat());
}

/** Another name for `count_distinct`. */
export function countDistinct(...columns: Columns): Column {
  return invokeWith({ distinct: true }, "count", ...columns.flat());
}

/** The number of rows where the condition is true. */
export function count_if(condition: ColumnOrName): Column {
  return invoke("count_if", condition);
}

/** Estimates the number of distinct values, with a relative standard deviation of `rsd` (0.05). */
export function approx_count_distinct(column: ColumnOrName, rsd?: number): Column {
  return invoke("approx_count_distinct", column, rsd);
}

/** The older name of `approx_count_distinct`. */
export function approxCountDistinct(column: ColumnOrName, rsd?: number): Column {
  return invoke("approx_count_distinct", column, rsd);
}

/** The total of the values. */
export function sum(column: ColumnOrName): Column {
  return invoke("sum", column);
}

/** The total of the distinct values. */
export function sum_distinct(column: ColumnOrName): Column {
  return invokeWith({ distinct: true }, "sum", column);
}

/** The older name of `sum_distinct`. */
export function sumDistinct(column: ColumnOrName): Column {
  return invokeWith({ distinct: true }, "sum", column);
}

/** The total of the values, or null when it overflows. */
export function try_sum(column: ColumnOrName): Column {
  return invoke("try_sum", column);
}

/** The product of the values, as a double. */
export function product(column: ColumnOrName): Column {
  return invokeWith({ definition: productDefinition }, "product", column);
}

/** The mean of the values. */
export function avg(column: ColumnOrName): Column {
  return invoke("avg", column);
}

/** Another name for `avg`. */
export function mean(column: ColumnOrName): Column {
  return invoke("avg", column);
}

/** The mean of the values, or null when their total overflows. */
export function try_avg(column: ColumnOrName): Column {
  return invoke("try_avg", column);
}

/** The least value. */
export function min(column: ColumnOrName): Column {
  return invoke("min", column);
}

/** The greatest value. */
export function max(column: ColumnOrName): Column {
  return invoke("max", column);
}

/** The value in the row where `ordering` is least. */
export function min_by(column: ColumnOrName, ordering: ColumnOrName): Column {
  return invoke("min_by", column, ordering);
}

/** The value in the row where `ordering` is greatest. */
export function max_by(column: ColumnOrName, ordering: ColumnOrName): Column {
  return invoke("max_by", column, ordering);
}

/** The first value, or with `ignoreNulls` the first that is not null. */
export function first(column: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke("first", column, ignoreNulls);
}

/** The last value, or with `ignoreNulls` the last that is not null. */
export function last(column: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke("last", column, ignoreNulls);
}

/** Another name for `first`. */
export function first_value(column: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke("first_value", column, ignoreNulls);
}

/** Another name for `last`. */
export function last_value(column: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke("last_value", column, ignoreNulls);
}

/** Some value of the group, with `ignoreNulls` one that is not null. */
export function any_value(column: ColumnOrName, ignoreNulls?: boolean | Column): Column {
  return invoke("any_value", column, ignoreNulls);
}

/** An array of the values that are not null. */
export function collect_list(column: ColumnOrName): Column {
  return invoke("collect_list", column);
}

/** Another name for `collect_list`. */
export function array_agg(column: ColumnOrName): Column {
  return invoke("array_agg", column);
}

/** An array of the distinct values that are not null, in no promised order. */
export function collect_set(column: ColumnOrName): Column {
  return invoke("collect_set", column);
}

/** The strings or binary values that are not null, joined. */
export function listagg(column: ColumnOrName, delimiter?: ColumnOrValue): Column {
  return invoke("listagg", column, value(delimiter));
}

/** The distinct strings or binary values that are not null, joined. */
export function listagg_distinct(column: ColumnOrName, delimiter?: ColumnOrValue): Column {
  return invokeWith({ distinct: true }, "listagg", column, value(delimiter));
}

/** Another name for `listagg`. */
export function string_agg(column: ColumnOrName, delimiter?: ColumnOrValue): Column {
  return invoke("string_agg", column, value(delimiter));
}

/** Another name for `listagg_distinct`. */
export function string_agg_distinct(column: ColumnOrName, delimiter?: ColumnOrValue): Column {
  return invokeWith({ distinct: true }, "string_agg", column, value(delimiter));
}

/** Whether every value is true. */
export function bool_and(column: ColumnOrName): Column {
  return invoke("bool_and", column);
}

/** Another name for `bool_and`. */
export function every(column: ColumnOrName): Column {
  return invoke("every", column);
}

/** Whether any value is true. */
export function bool_or(column: ColumnOrName): Column {
  return invoke("bool_or", column);
}

/** Another name for `bool_or`. */
export function any(column: ColumnOrName): Column {
  return invoke("any", column);
}

/** Another name for `bool_or`. */
export function some(column: ColumnOrName): Column {
  return invoke("some", column);
}

/** The bitwise AND of the values. */
export function bit_and(column: ColumnOrName): Column {
  return invoke("bit_and", column);
}

/** The bitwise OR of the values. */
export function bit_or(column: ColumnOrName): Column {
  return invoke("bit_or", column);
}

/** The bitwise XOR of the values. */
export function bit_xor(column: ColumnOrName): Column {
  return invoke("bit_xor", column);
}

/** A bitmap with the given positions set. */
export function bitmap_construct_agg(position: ColumnOrName): Column {
  return invoke("bitmap_construct_agg", position);
}

/** The union of bitmaps. */
export function bitmap_or_agg(bitmap: ColumnOrName): Column {
  return invoke("bitmap_or_agg", bitmap);
}

/** The intersection of bitmaps. */
export function bitmap_and_agg(bitmap: ColumnOrName): Column {
  return invoke("bitmap_and_agg", bitmap);
}

/** The number of bits that a bitmap has set. */
export function bitmap_count(bitmap: ColumnOrName): Column {
  return invoke("bitmap_count", bitmap);
}

/** Which bitmap an integer belongs in. */
export function bitmap_bucket_number(column: ColumnOrName): Column {
  return invoke("bitmap_bucket_number", column);
}

/** An integer's position within its bitmap. */
export function bitmap_bit_position(column: ColumnOrName): Column {
  return invoke("bitmap_bit_position", column);
}

/** 1 where a rollup, cube or grouping set leaves this column out, and otherwise 0. */
export function grouping(column: ColumnOrName): Column {
  return invoke("grouping", column);
}

/** The `grouping` flags of all grouping columns as one number, the first column highest. */
export function grouping_id(...columns: Columns): Column {
  return invoke("grouping_id", ...columns.flat());
}
