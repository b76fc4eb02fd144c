import { internalError, SparkError } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { and, literal, named } from "../../plan/build-expr.js";
import { window } from "../../plan/build-plan.js";
import type { AggregateCall, Expr, SortKey } from "../../plan/expr.js";
import type { ScalarFunction } from "../../plan/kernels.js";
import type { Named, Plan } from "../../plan/plan.js";
import type { Settings } from "../../settings.js";
import { BooleanType, IntegerType } from "../../types/data-type.js";
import { isOrderable } from "../../types/families.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";

const ONLY_VALUE: ScalarFunction = {
  name: "only_value",
  deterministic: true,
  propagatesNull: false,
  kernel(count: number, value: Value): Value {
    if (count <= 1) return value;
    const message = "A subquery that is used as a value returned more than one row. Aggregate it, or add LIMIT 1.";
    throw new SparkError("SCALAR_SUBQUERY_TOO_MANY_ROWS", message);
  },
};

/** `value`, or an error when `count` says that it was one of several. */
export function onlyValue(count: Expr, value: Expr): Expr {
  return { kind: "call", fn: ONLY_VALUE, args: [count, value], type: value.type, nullable: true };
}

export function aggregateColumn(name: string, arg: Expr, settings: Settings): Named<AggregateCall> {
  const call = callBuiltin(name, [arg], settings);
  if (call.kind !== "aggregate") throw internalError(`The function ${name} is not an aggregate.`);
  return named(name, call);
}

export function rowCount(settings: Settings): Named<AggregateCall> {
  return aggregateColumn("count", literal(1, IntegerType), settings);
}

/** Numbers the rows of each partition from 1, in a last column. */
export function numberRows(plan: Plan, partitionBy: readonly Expr[], orderBy: readonly SortKey[], settings: Settings) {
  const call = callBuiltin("row_number", [], settings, { overWindow: true });
  if (call.kind !== "window") throw internalError("The function row_number is not a window function.");
  const column = named("row_number", { ...call, partitionBy, orderBy });
  return { plan: window(plan, [column]), position: column.attribute };
}

/** True when each pair of values would fall in one group. */
export function sameKeys(left: readonly Expr[], right: readonly Expr[], settings: Settings): Expr {
  return and(
    left.map((key, i) =>
      isOrderable(key.type) ? callBuiltin("<=>", [key, right[i]], settings) : groupsWith(key, right[i]),
    ),
  );
}

/** Maps can be grouped, though `<=>` refuses them. */
function groupsWith(a: Expr, b: Expr): Expr {
  const compare = comparatorOf(a.type);
  const kernel = (x: Value, y: Value) => compare(x, y) === 0;
  const fn = { name: "groups_with", kernel, deterministic: true, propagatesNull: false };
  return { kind: "call", fn, args: [a, b], type: BooleanType, nullable: false };
}
