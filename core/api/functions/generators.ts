import type { Column, ColumnOrName } from "../column.js";
import type { Columns } from "../terms.js";
import { invoke } from "./invoke.js";

/** A row for each element of an array (`col`) or entry of a map (`key`, `value`). */
export function explode(collection: ColumnOrName): Column {
  return invoke("explode", collection);
}

/** Like `explode`, but a null or empty collection gives one row of nulls. */
export function explode_outer(collection: ColumnOrName): Column {
  return invoke("explode_outer", collection);
}

/** Like `explode`, with the position from 0 in a first column, `pos`. */
export function posexplode(collection: ColumnOrName): Column {
  return invoke("posexplode", collection);
}

/** Like `posexplode`, but a null or empty collection gives one row of nulls. */
export function posexplode_outer(collection: ColumnOrName): Column {
  return invoke("posexplode_outer", collection);
}

/** A row for each struct of an array, and a column for each field. */
export function inline(structs: ColumnOrName): Column {
  return invoke("inline", structs);
}

/** Like `inline`, but a null or empty array gives one row of nulls. */
export function inline_outer(structs: ColumnOrName): Column {
  return invoke("inline_outer", structs);
}

/** Lays values out in rows. The first column is the constant number of rows. */
export function stack(...columns: Columns): Column {
  return invoke("stack", ...columns.flat());
}
