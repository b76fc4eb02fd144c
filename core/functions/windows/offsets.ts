import { literal } from "../../plan/build-expr.js";
import type { AggregateKernel } from "../../plan/kernels.js";
import { IntegerType, NullType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import { firstType, ignoresNulls } from "../arguments.js";
import { aggregate } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { define } from "../signature.js";
import { windowCall } from "./ranking.js";

function offsetFunction(name: string, direction: number): FunctionDefinition {
  const display = ([value, offset = "1", fallback = "NULL"]: readonly string[]) =>
    `${name}(${value}, ${offset}, ${fallback})`;
  const params = ["any", "any", "any", "any"] as const;
  return define("window", { name, params, optional: 3, acceptsIgnoreNulls: true, display }, (call) => {
    const [value] = call.args;
    const rows = call.args.length > 1 ? (call.constant(1) as number | null) : 1;
    if (rows === null || (call.types[1] ?? IntegerType) !== IntegerType) {
      throw call.error("FAILED_FUNCTION_CALL", "the offset must be an INT that is not NULL");
    }
    const fallback = call.args.length > 2 ? call.expect(2, value.type) : call.cast(literal(null, NullType), value.type);
    const ignoreNulls = ignoresNulls(call, 3);
    const fn = { kind: "offset", value, offset: direction * rows + 0, fallback, ignoreNulls } as const;
    return windowCall(fn, value.type, value.nullable || fallback.nullable);
  });
}

const nthValue = aggregate({
  name: "nth_value",
  params: ["any", IntegerType, "any"],
  optional: 1,
  windowOnly: true,
  acceptsIgnoreNulls: true,
  display: ([value, n], call) => `nth_value(${value}, ${n})${ignoresNulls(call, 2) ? " ignore nulls" : ""}`,
  inputs: ({ args }) => [args[0]],
  acceptsNull: (call) => !ignoresNulls(call, 2),
  returns: firstType,
  kernel(call): AggregateKernel<Value[]> {
    const n = call.constant(1) as number;
    if (!(n > 0)) throw call.mismatch("VALUE_OUT_OF_RANGE", "the position must be positive");
    const update = (leading: Value[], value: Value) => {
      if (leading.length < n) leading.push(value);
      return leading;
    };
    return {
      init: () => [],
      update,
      merge: (leading, later) => later.reduce(update, leading),
      finish: (leading) => leading[n - 1] ?? null,
    };
  },
});

export const offsets = [offsetFunction("lag", -1), offsetFunction("lead", 1), nthValue];
