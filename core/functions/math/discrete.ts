import { DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { addInts, type Int, LONG_MAX, multiplyInts } from "../../values/int.js";
import { doubleToLong } from "../../values/integral.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

/** The largest number whose factorial fits in a long. */
const MAX_FACTORIAL = 20;

function factorial(n: number): Int | null {
  if (n < 0 || n > MAX_FACTORIAL) return null;
  let product: Int = 1;
  for (let i = 2; i <= n; i++) product = multiplyInts(product, i);
  return product;
}

function widthBucket(value: number, start: number, end: number, buckets: Int): Int | null {
  if (buckets <= 0 || buckets === LONG_MAX || Number.isNaN(value)) return null;
  if (start === end || !Number.isFinite(start) || !Number.isFinite(end)) return null;
  if (start < end ? value < start : value > start) return 0;
  if (start < end ? value >= end : value <= end) return addInts(buckets, 1);
  return addInts(doubleToLong((Number(buckets) * (value - start)) / (end - start)), 1);
}

const MEASURE = [DoubleType, "yearMonthInterval", "dayTimeInterval"] as const;

export const discrete: readonly FunctionDefinition[] = [
  scalar({ name: "factorial", params: [IntegerType], returns: LongType, nullable: true, kernel: () => factorial }),
  scalar({
    name: "width_bucket",
    params: [MEASURE, MEASURE, MEASURE, LongType],
    prepare(call) {
      const [value, start, end] = call.types;
      if (value.kind === start.kind && value.kind === end.kind) return call.args;
      throw call.mismatch("DATA_DIFF_TYPES", "the value and its bounds must all be numbers or intervals of one kind");
    },
    returns: LongType,
    nullable: true,
    kernel: () => (value: Int, start: Int, end: Int, buckets: Int) =>
      widthBucket(Number(value), Number(start), Number(end), buckets),
  }),
];
