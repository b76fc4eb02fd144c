import { exactly } from "../../coercion/expected-type.js";
import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { isConstant } from "../../plan/evaluate.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { textOf } from "../../plan/text.js";
import {
  type DataType,
  DayTimeIntervalType,
  DoubleType,
  LongType,
  YearMonthIntervalType,
} from "../../types/data-type.js";
import { isFloating, isIntegral } from "../../types/families.js";
import type { Int } from "../../values/int.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { aggregate } from "../define.js";
import { gathering } from "./collect.js";
import { Fractions } from "./fractions.js";
import { SUMMABLE } from "./sum.js";
import { fromDoubleOf, toDoubleOf } from "./to-double.js";
import { soleOrdering } from "./within-group.js";

/** Sorted values, by their position from 0. */
interface Ranked {
  readonly size: number;
  at(position: number): number;
}

type Method = (ranked: Ranked, fraction: number) => number;

const interpolate: Method = ({ size, at }, fraction) => {
  const position = (size - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [at(below), at(above)];
  return below === above || low === high ? low : (above - position) * low + (position - below) * high;
};

const firstReaching: Method = ({ size, at }, fraction) => at(Math.max(Math.ceil(size * fraction) - 1, 0));
const roundingDown: Method = ({ size, at }, fraction) => at(Math.floor((size - 1) * fraction));

function percentileType({ kind }: DataType): DataType {
  if (kind === "yearMonthInterval") return new YearMonthIntervalType();
  return kind === "dayTimeInterval" ? new DayTimeIntervalType() : DoubleType;
}

/** The arguments of every function here are prepared as the value, then the percentage. */
function resultOf(call: CallSite, method: Method): (ranked: Ranked) => Value {
  const fractions = new Fractions(call, 1);
  const convert = fromDoubleOf(percentileType(call.types[0]), call.settings);
  return (ranked) =>
    ranked.size === 0 ? null : fractions.result(fractions.values.map((fraction) => convert(method(ranked, fraction))));
}

function plainKernel(call: CallSite, method: Method, ascending = true): AggregateKernel<Value[]> {
  const toDouble = toDoubleOf(call.types[0]);
  const result = resultOf(call, method);
  return gathering((values) => {
    const sorted = new Float64Array(values.map(toDouble)).sort();
    if (!ascending) sorted.reverse();
    return result({ size: sorted.length, at: (position) => sorted[position] });
  });
}

function weightedKernel(call: CallSite): AggregateKernel<Map<number, number>> {
  const toDouble = toDoubleOf(call.types[0]);
  const result = resultOf(call, interpolate);
  const add = (counts: Map<number, number>, value: number, count: number) =>
    count === 0 ? counts : counts.set(value, (counts.get(value) ?? 0) + count);
  return {
    init: () => new Map(),
    update(counts, value: Value, frequency: Int) {
      if (frequency >= 0) return add(counts, toDouble(value), Number(frequency));
      const message = `A frequency in percentile is ${frequency}, but none may be negative.`;
      throw new SparkError("NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION", message);
    },
    merge: (counts, later) => [...later].reduce((all, [value, count]) => add(all, value, count), counts),
    finish(counts) {
      const sorted = Float64Array.from(counts.keys()).sort();
      let size = 0;
      const ends = sorted.map((value) => (size += counts.get(value) as number));
      return result({ size, at: (position) => sorted[ends.findIndex((end) => end > position)] });
    },
  };
}

const common = {
  inputs: ({ args }: CallSite) => [args[0]],
  returns: (call: CallSite) => new Fractions(call, 1).resultType(percentileType(call.types[0])),
};

function isWeighted(call: CallSite): boolean {
  return !isConstant(call.args[2]) || call.constant(2) !== 1;
}

function inverseDistribution(name: string, methodOf: (call: CallSite) => Method) {
  return aggregate({
    ...common,
    name,
    params: ["any"],
    withinGroup: "required",
    wholePartition: true,
    prepare: (call) => [call.withArgs([soleOrdering(call).expr]).expect(0, SUMMABLE), call.args[0]],
    display([fraction], call) {
      const { expr, ascending } = soleOrdering(call);
      return `${name}(${fraction}) WITHIN GROUP (ORDER BY ${textOf(expr)}${ascending ? "" : " DESC"})`;
    },
    kernel: (call) => plainKernel(call, methodOf(call), soleOrdering(call).ascending),
  });
}

export const percentiles = [
  aggregate({
    ...common,
    name: "percentile",
    params: [SUMMABLE, "any", exactly("integral")],
    defaults: [literal(1, LongType)],
    inputs: (call) => (isWeighted(call) ? [call.args[0], call.args[2]] : [call.args[0]]),
    kernel: (call) => (isWeighted(call) ? weightedKernel(call) : plainKernel(call, interpolate)),
  }),
  aggregate({
    ...common,
    name: "median",
    params: [SUMMABLE],
    wholePartition: true,
    prepare: ({ args }) => [args[0], literal(0.5, DoubleType)],
    kernel: (call) => plainKernel(call, interpolate),
    primitive: ({ types: [type] }) => (isIntegral(type) || isFloating(type) ? "median" : undefined),
  }),
  inverseDistribution("percentile_cont", () => interpolate),
  inverseDistribution("percentile_disc", ({ settings }) =>
    settings.flag("spark.sql.legacy.percentileDiscCalculation", false) ? roundingDown : firstReaching,
  ),
];
