import { explicitCast } from "../../casts/cast.js";
import { AnalysisException, invalidArgument } from "../../errors.js";
import { QuantileSummary } from "../../functions/aggregates/quantile-summary.js";
import { callBuiltin } from "../../functions/bind.js";
import { coalesce, ifElse, literal } from "../../plan/build-expr.js";
import { limit } from "../../plan/build-plan.js";
import type { AggregateCall, Expr } from "../../plan/expr.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { textOf } from "../../plan/text.js";
import type { CoMoment, Crosstab, Quantiles } from "../../syntax/operation.js";
import { ArrayType, DoubleType, IntegerType, StringType } from "../../types/data-type.js";
import { isNumeric } from "../../types/families.js";
import { compareStrings } from "../../values/compare.js";
import type { Context } from "../context.js";
import { type Analyzed, planOf } from "../scope.js";
import { columnsNamed, privateAggregate, rowsNow, selecting } from "./lowering.js";

/** As in Spark, a null counts as 0 here, unlike in the SQL functions. */
export function analyzeCoMoment({ kind, columns }: CoMoment, input: Analyzed, context: Context): Analyzed {
  const args = doubles(columns, input, context).map((column) => coalesce([column, literal(0, DoubleType)]));
  const [name, fallback] = kind === "corr" ? ["corr", Number.NaN] : ["covar_samp", 0];
  const expr = coalesce([callBuiltin(name, args, context.settings), literal(fallback, DoubleType)]);
  return selecting([{ name: kind, expr }], input, context);
}

export function analyzeQuantiles(
  { columns, probabilities, relativeError }: Quantiles,
  input: Analyzed,
  context: Context,
): Analyzed {
  const kernel: AggregateKernel<QuantileSummary> = {
    init: () => new QuantileSummary(relativeError),
    update: (summary, value: number | null) => (value === null || Number.isNaN(value) ? summary : summary.add(value)),
    merge: (summary, later) => summary.merge(later),
    finish: (summary) => summary.quantiles(probabilities),
  };
  const lists = doubles(columns, input, context).map((column) =>
    privateAggregate("approxQuantile", kernel, column, new ArrayType(DoubleType, false)),
  );
  return selecting([{ name: "approx_quantile", expr: callBuiltin("array", lists, context.settings) }], input, context);
}

function doubles(names: readonly string[], input: Analyzed, context: Context): Expr[] {
  return columnsNamed(names, input, context).map((column) => {
    if (isNumeric(column.type)) return explicitCast(column, DoubleType, context.settings);
    throw invalidArgument(`This statistic takes numeric columns, and ${textOf(column)} is ${column.type.sql()}.`);
  });
}

export function analyzeCrosstab({ columns }: Crosstab, input: Analyzed, context: Context): Analyzed {
  const { settings } = context;
  const text = (value: string) => literal(value, StringType);
  const [down, written] = columnsNamed(columns, input, context).map((column) =>
    ifElse(callBuiltin("isnull", [column], settings), text("null"), explicitCast(column, StringType, settings)),
  );
  const across = callBuiltin("replace", [written, text("`"), text("")], settings);
  const most = settings.integer("spark.sql.pivotMaxValues", 10_000);
  const distinct = selecting([{ name: "label", expr: across }], input, context, { keys: [across] });
  const labels = rowsNow(limit(planOf(distinct), most + 1), context).map(([label]) => label as string);
  if (labels.length > most) {
    const message = `${columns[1]} has more than ${most} values. Raise spark.sql.pivotMaxValues to allow them.`;
    throw new AnalysisException("_LEGACY_ERROR_TEMP_1324", message);
  }
  const count = callBuiltin("count", [literal(1, IntegerType)], settings) as AggregateCall;
  const cells = labels
    .sort(compareStrings)
    .map((name) => ({ name, expr: { ...count, filter: callBuiltin("=", [across, text(name)], settings) } }));
  return selecting([{ name: columns.join("_"), expr: down }, ...cells], input, context, { keys: [down] });
}
