import type { AggregateCall } from "../../../core/plan/expr.js";
import { holdsInt, isFloating, isIntegral } from "../../../core/types/families.js";
import { arrayTypeOf } from "../vectors/forms.js";
import { type Accumulator, KernelAccumulator } from "./accumulator.js";
import { Extreme } from "./extremes.js";
import { Count, DoubleSum, ExactSum } from "./sums.js";

/** The fastest accumulator that gives the kernel's result. */
export function accumulatorOf(call: AggregateCall): Accumulator {
  const { fn, type } = call;
  if (!fn.skipsNulls) return new KernelAccumulator(call);
  if (fn.primitive === "count") return new Count(call);
  if (sumsDoubles(call)) return new DoubleSum(call);
  if (sumsExactly(call)) return new ExactSum(call);
  const isExtreme = fn.primitive === "min" || fn.primitive === "max";
  if (isExtreme && arrayTypeOf(type) && type.kind !== "boolean") return new Extreme(call);
  return new KernelAccumulator(call);
}

/** Whether a call is a sum or an average that adds its inputs as doubles. */
export function sumsDoubles({ fn, args, type }: AggregateCall): boolean {
  if (fn.primitive !== "sum" && fn.primitive !== "avg") return false;
  return type.kind === "double" && (isFloating(args[0].type) || isIntegral(args[0].type));
}

export function sumsExactly({ fn, type }: AggregateCall): boolean {
  return fn.primitive === "sum" && holdsInt(type);
}
