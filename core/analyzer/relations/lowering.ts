import { rowsOf } from "../../columnar/vector.js";
import { splitName } from "../../identifiers.js";
import type { Expr } from "../../plan/expr.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import type { Plan } from "../../plan/plan.js";
import { nameTerm } from "../../syntax/build.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import { clauseOver, columnExpr } from "../expressions/names.js";
import { resolve } from "../expressions/resolve.js";
import type { Analyzed } from "../scope.js";
import type { Keys } from "./grouping.js";
import { select } from "./select.js";
import type { Item } from "./select-items.js";

/** The columns or nested fields of these names, or all columns for no names. */
export function columnsNamed(names: readonly string[], { scope }: Analyzed, context: Context): Expr[] {
  if (names.length === 0) return scope.attributes.map(columnExpr);
  return names.map((name) => resolve(nameTerm(...splitName(name)), clauseOver(scope, context)));
}

export function selecting(items: readonly Item[], input: Analyzed, context: Context, keys?: Keys): Analyzed {
  return select(input, { items, shared: [] }, clauseOver(input.scope, context), keys);
}

/** An aggregate that SQL has no name for. It sees nulls too, and never gives one. */
export function privateAggregate(name: string, kernel: AggregateKernel, arg: Expr, type: DataType): Expr {
  const fn = { name, kernel, skipsNulls: false, deterministic: true };
  return { kind: "aggregate", fn, args: [arg], distinct: false, type, nullable: false };
}

/** Runs a plan during analysis, for an operation whose columns depend on the data. */
export function rowsNow(plan: Plan, { names }: Context): Value[][] {
  const types = plan.output.map(({ type }) => type);
  return [...rowsOf(names.run(plan), types)];
}
