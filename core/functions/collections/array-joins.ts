import { commonType } from "../../coercion/common-type.js";
import { exactly } from "../../coercion/expected-type.js";
import type { Expr } from "../../plan/expr.js";
import { ArrayType, BinaryType, StringType, StructField, StructType } from "../../types/data-type.js";
import { isNested } from "../../types/families.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import { fieldNameOf } from "./constructors.js";
import { ARRAY, arrayType } from "./operands.js";

type Items = readonly Value[];

/** Arrays if any argument is one, binary if all are, and otherwise strings. */
function concatArguments(call: CallSite): readonly Expr[] {
  const { args, types, settings } = call;
  if (types.some(({ kind }) => kind === "array")) {
    if (types.every(({ kind }) => kind === "array")) return call.unify(args);
    throw call.mismatch("DATA_DIFF_TYPES", "an array can be joined only to other arrays");
  }
  const keepsBinary = !settings.flag("spark.sql.function.concatBinaryAsString", false);
  if (keepsBinary && types.every((type) => type === BinaryType)) return args;
  return args.map((_, i) => call.expect(i, StringType));
}

function concatenate(...parts: string[]): string {
  let text = "";
  for (const part of parts) text += part;
  return text;
}

function innerArrayType(call: CallSite): ArrayType {
  const { elementType } = arrayType(call);
  if (elementType.kind === "array") return elementType;
  throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the argument must be an array of arrays");
}

export const arrayJoins = [
  scalar({
    name: "concat",
    params: [],
    rest: "any",
    prepare: concatArguments,
    returns: (call) => commonType(call.types, call.settings) ?? StringType,
    kernel({ types: [type] }) {
      if (type?.kind === "array") return (...arrays: Items[]) => arrays.flat();
      return type === BinaryType ? (...parts: Uint8Array[]) => Buffer.concat(parts) : concatenate;
    },
  }),
  scalar({
    name: "flatten",
    params: ["array"],
    returns: innerArrayType,
    nullable: (call) => call.args[0].nullable || arrayType(call).containsNull,
    kernel: () => (arrays: readonly (Items | null)[]) => (arrays.includes(null) ? null : arrays.flat()),
  }),
  scalar({
    name: "array_join",
    params: [ARRAY, exactly(StringType), exactly(StringType)],
    optional: 1,
    prepare(call) {
      if (isNested(arrayType(call).elementType)) {
        throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the elements must be strings or other single values");
      }
      return call.args.with(0, call.cast(call.args[0], new ArrayType(StringType)));
    },
    returns: StringType,
    kernel: () => (items: readonly (string | null)[], delimiter: string, forNull?: string) =>
      items.flatMap((item) => item ?? forNull ?? []).join(delimiter),
  }),
  scalar({
    name: "arrays_zip",
    params: [],
    rest: ARRAY,
    returns(call) {
      const fields = call.args.map(
        (arg, i) => new StructField(fieldNameOf(arg) ?? `${i}`, arrayType(call, i).elementType),
      );
      return new ArrayType(new StructType(fields), false);
    },
    kernel:
      () =>
      (...arrays: Items[]) => {
        const length = Math.max(0, ...arrays.map((items) => items.length));
        return Array.from({ length }, (_, i) => arrays.map((items) => items[i] ?? null));
      },
  }),
];
