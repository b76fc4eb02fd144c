import { exactly } from "../../coercion/expected-type.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { BooleanType } from "../../types/data-type.js";
import { type Int, toInt } from "../../values/int.js";
import type { Value } from "../../values/value.js";
import { firstType } from "../arguments.js";
import { aggregate } from "../define.js";

function folding<T extends Value>(combine: (a: T, b: T) => T): AggregateKernel<T | null> {
  const update = (state: T | null, value: T | null) =>
    state === null ? value : value === null ? state : combine(state, value);
  return { init: () => null, update, merge: update, finish: (state) => state };
}

function logical(name: string, aliases: string[], combine: (a: boolean, b: boolean) => boolean) {
  return aggregate({ name, aliases, params: [BooleanType], returns: BooleanType, kernel: () => folding(combine) });
}

const HIGH = 2 ** 32;

/** Works on the two halves of a safe integer, so that only a bigint pays for BigInt arithmetic. */
function bitwise(name: string, small: (a: number, b: number) => number, big: (a: bigint, b: bigint) => bigint) {
  const combine = (a: Int, b: Int): Int => {
    if (typeof a === "number" && typeof b === "number") {
      const result = small(Math.floor(a / HIGH), Math.floor(b / HIGH)) * HIGH + (small(a, b) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return toInt(big(BigInt(a), BigInt(b)));
  };
  return aggregate({ name, params: [exactly("integral")], returns: firstType, kernel: () => folding(combine) });
}

export const logicals = [
  logical("bool_and", ["every"], (a, b) => a && b),
  logical("bool_or", ["any", "some"], (a, b) => a || b),
  bitwise(
    "bit_and",
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  bitwise(
    "bit_or",
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  bitwise(
    "bit_xor",
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
];
