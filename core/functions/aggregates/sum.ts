import type { Expected } from "../../coercion/expected-type.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { type DataType, DoubleType, LongType } from "../../types/data-type.js";
import { boundedDecimal } from "../../types/decimal-types.js";
import { isFloating, isIntegral } from "../../types/families.js";
import type { Int } from "../../values/int.js";
import type { CallSite } from "../call-site.js";
import { aggregate } from "../define.js";
import { exactAdder, hasOverflowed, type OverflowMode } from "./total.js";

export const SUMMABLE: Expected = ["numeric", "yearMonthInterval", "dayTimeInterval"];

export function sumType(input: DataType): DataType {
  if (input.kind === "decimal") return boundedDecimal(input.precision + 10, input.scale);
  return isIntegral(input) ? LongType : isFloating(input) ? DoubleType : input;
}

export function sessionMode({ settings }: CallSite): OverflowMode {
  return settings.ansi ? "ansi" : "legacy";
}

const DOUBLE_SUM: AggregateKernel<number | null> = {
  init: () => null,
  update: (total, value: number) => (total ?? 0) + value,
  merge: (total, later) => (later === null ? total : (total ?? 0) + later),
  finish: (total) => total,
};

function sumKernel(input: DataType, mode: OverflowMode): AggregateKernel<Int | null> {
  if (isFloating(input)) return DOUBLE_SUM as AggregateKernel;
  const add = exactAdder(sumType(input), mode, "sum");
  return {
    init: () => null,
    update: (total, value: Int) => add(total ?? 0, value),
    merge: (total, later) => (later === null ? total : add(total ?? 0, later)),
    finish: (total) => (total === null || hasOverflowed(total) ? null : total),
  };
}

/** The argument of `sum` and `avg`. They alone take a timestamp, as its seconds since 1970. */
export const summand = {
  params: ["any"],
  prepare: (call: CallSite) => [
    call.types[0].kind === "timestamp" ? call.cast(call.args[0], DoubleType) : call.expect(0, SUMMABLE),
  ],
} as const;

const signature = { ...summand, returns: ({ types }: CallSite) => sumType(types[0]) };

export const sums = [
  aggregate({
    ...signature,
    name: "sum",
    kernel: (call) => sumKernel(call.types[0], sessionMode(call)),
    primitive: "sum",
  }),
  aggregate({ ...signature, name: "try_sum", kernel: ({ types }) => sumKernel(types[0], "try") }),
];

/** Spark has this one in its DataFrame API alone, so it is not in the registry. */
export const product = aggregate({
  name: "product",
  params: [DoubleType],
  returns: DoubleType,
  kernel: (): AggregateKernel<number | null> => ({
    ...DOUBLE_SUM,
    update: (total, value: number) => (total ?? 1) * value,
    merge: (total, later) => (later === null ? total : (total ?? 1) * later),
  }),
});
