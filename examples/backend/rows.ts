import {
  type Attribute,
  comparatorOf,
  type Expr,
  evaluatorOf,
  type Plan,
  rowKeyOf,
  type SortKey,
  type Value,
} from "sparklet/backend";

export type Row = readonly Value[];
export type Columns = readonly Attribute[];
export type Node<Kind> = Extract<Plan, { kind: Kind }>;

export const typesOf = (exprs: readonly Expr[]) => exprs.map(({ type }) => type);
export const nulls = (columns: Columns): Row => columns.map(() => null);

export function tupleOf(exprs: readonly Expr[], columns: Columns): (row: Row) => Row {
  const evaluators = exprs.map((expr) => evaluatorOf(expr, columns));
  return (row) => evaluators.map((evaluate) => evaluate(row));
}

/** Groups items by their values of `exprs`, equal as Spark has it, in the order first seen. */
export function groups<T>(items: readonly T[], exprs: readonly Expr[], valuesOf: (item: T) => Row): T[][] {
  const key = rowKeyOf(typesOf(exprs));
  const found = new Map<unknown, T[]>();
  for (const item of items) {
    const id = key(valuesOf(item));
    const group = found.get(id);
    if (group) group.push(item);
    else found.set(id, [item]);
  }
  return [...found.values()];
}

export function valueOrderOf({ expr, ascending, nullsFirst }: SortKey): (a: Value, b: Value) => number {
  const compare = comparatorOf(expr.type);
  return (a, b) => ((a === null || b === null ? nullsFirst : ascending) ? compare(a, b) : compare(b, a));
}

export function orderOf(keys: readonly SortKey[], columns: Columns): (a: Row, b: Row) => number {
  const parts = keys.map((key) => ({ read: evaluatorOf(key.expr, columns), compare: valueOrderOf(key) }));
  return (a, b) => parts.reduce((order, { read, compare }) => order || compare(read(a), read(b)), 0);
}
