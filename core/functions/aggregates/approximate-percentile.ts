import { type Expected, exactly } from "../../coercion/expected-type.js";
import { literal } from "../../plan/build-expr.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { DateType, IntegerType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { aggregate } from "../define.js";
import { Fractions } from "./fractions.js";
import { QuantileSummary } from "./quantile-summary.js";
import { SUMMABLE } from "./sum.js";
import { fromDoubleOf, toDoubleOf } from "./to-double.js";

export const MEASURABLE: Expected = [SUMMABLE, DateType, TimestampType, TimestampNTZType];

/** A constant INT argument that has a lower bound. */
export function sizeArgument(call: CallSite, position: number, what: string, least: number): number {
  const given = call.constant(position);
  if (given === null) throw call.mismatch("UNEXPECTED_NULL", `the ${what} must not be NULL`);
  const size = Number(given);
  if (size >= least && size < 2 ** 31) return size;
  throw call.mismatch("VALUE_OUT_OF_RANGE", `the ${what} must be between ${least} and 2147483647`);
}

export const approximatePercentiles = [
  aggregate({
    name: "percentile_approx",
    aliases: ["approx_percentile"],
    params: [MEASURABLE, "any", exactly("integral")],
    defaults: [literal(10_000, IntegerType)],
    inputs: ({ args }) => [args[0]],
    returns: (call) => new Fractions(call, 1).resultType(call.types[0]),
    kernel(call): AggregateKernel<QuantileSummary> {
      const fractions = new Fractions(call, 1);
      const accuracy = sizeArgument(call, 2, "accuracy", 1);
      const toDouble = toDoubleOf(call.types[0]);
      const fromDouble = fromDoubleOf(call.types[0], call.settings);
      return {
        init: () => new QuantileSummary(1 / accuracy),
        update: (summary, value: Value) => summary.add(toDouble(value)),
        merge: (summary, later) => summary.merge(later),
        finish: (summary) => fractions.result(summary.quantiles(fractions.values).map(fromDouble)),
      };
    },
  }),
];
