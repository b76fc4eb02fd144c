/** Functions that choose among or join any number of strings. */
import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import { isDeterministic } from "../../plan/walk-expr.js";
import { ArrayType, BinaryType, IntegerType, StringType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { macro, scalar, scalarCall } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { TEXT_OR_BYTES } from "./slices.js";

/** A CASE, so that only the chosen argument is evaluated. */
function elt(call: CallSite): Expr {
  const { settings } = call;
  const [written, ...options] = call.args;
  const keepsBytes = !settings.flag("spark.sql.function.eltOutputAsString", false);
  const type = keepsBytes && options.every((option) => option.type === BinaryType) ? BinaryType : StringType;
  const outOfRange = (position: number): Value => {
    if (!settings.ansi) return null;
    throw new SparkError("INVALID_ARRAY_INDEX", `elt has ${options.length} values, and none at position ${position}.`);
  };
  if (!isDeterministic(written)) {
    const kernel = (position: number | null, ...values: Value[]) => {
      if (position === null) return null;
      return position >= 1 && position <= values.length ? values[position - 1] : outOfRange(position);
    };
    const args = [written, ...options.map((option) => call.cast(option, type))];
    return scalarCall(call.withArgs(args), {
      name: "elt",
      returns: type,
      acceptsNull: true,
      nullable: true,
      kernel: () => kernel,
    });
  }
  const branches = options.map((option, i) => ({
    when: call.invoke("=", written, literal(i + 1, IntegerType)),
    value: call.cast(option, type),
  }));
  const otherwise = scalarCall(call.withArgs([written]), {
    name: "elt_out_of_range",
    returns: type,
    nullable: true,
    kernel: () => outOfRange,
  });
  return { kind: "case", branches, otherwise, type, nullable: true };
}

function joinWith(separator: string | null, ...parts: (string | null | (string | null)[])[]): string | null {
  return separator === null
    ? null
    : parts
        .flat()
        .filter((part) => part !== null)
        .join(separator);
}

export const joins: readonly FunctionDefinition[] = [
  macro({ name: "elt", params: [IntegerType, TEXT_OR_BYTES], rest: TEXT_OR_BYTES, expand: elt }),
  scalar({
    name: "concat_ws",
    params: [StringType],
    rest: [new ArrayType(StringType), StringType],
    returns: StringType,
    acceptsNull: true,
    nullable: ({ args }) => args[0].nullable,
    kernel: () => joinWith,
  }),
];
