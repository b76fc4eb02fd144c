import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { isConstant } from "../../plan/evaluate.js";
import type { Expr } from "../../plan/expr.js";
import { BinaryType, DecimalType, StringType } from "../../types/data-type.js";
import { decimalTypeFor } from "../../types/decimal-types.js";
import { isDatetime } from "../../types/families.js";
import type { Int } from "../../values/int.js";
import type { CallSite } from "../call-site.js";
import { macro, scalarCall } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { parseTemplate, readNumber, writeNumber } from "./number-template.js";

function toNumber(call: CallSite): Expr {
  const { name } = call;
  const format = call.constant(1) as string | null;
  if (format === null) return literal(null, new DecimalType());
  const template = parseTemplate(format);
  const fail = (text: string) => {
    if (name === "try_to_number") return null;
    const message = `'${text}' does not fit the number format '${format}'. try_to_number gives NULL instead.`;
    throw new SparkError("INVALID_FORMAT.MISMATCH_INPUT", message);
  };
  const nullable = name === "try_to_number" || undefined;
  return scalarCall(call, {
    name,
    returns: template.type,
    nullable,
    kernel: () => (text: string) => readNumber(text, template) ?? fail(text),
  });
}

function binaryToChar(call: CallSite): Expr {
  const [bytes, format] = call.args;
  if (!isConstant(format) || format.type !== StringType)
    throw call.error("NON_FOLDABLE_ARGUMENT", "the format must be a constant string");
  const name = String(call.constant(1)).trim().toLowerCase();
  if (name === "hex" || name === "base64") return call.invoke(name, bytes);
  if (name === "utf-8") return call.invoke("decode", bytes, literal(name, StringType));
  throw call.error("INVALID_PARAMETER_VALUE.BINARY_FORMAT", "the format must be base64, hex or utf-8");
}

function toChar(call: CallSite): Expr {
  if (isDatetime(call.types[0])) return call.invoke("date_format", ...call.args);
  if (call.types[0] === BinaryType) return binaryToChar(call);
  const cast = call.withArgs([call.expect(0, "decimal"), call.expect(1, StringType)]);
  const format = cast.constant(1) as string | null;
  if (format === null) return literal(null, StringType);
  const template = parseTemplate(format);
  const { scale } = decimalTypeFor(cast.types[0]);
  return scalarCall(cast, {
    name: "to_char",
    returns: StringType,
    kernel: () => (unscaled: Int) => writeNumber(unscaled, scale, template),
  });
}

export const numberText: readonly FunctionDefinition[] = [
  ...["to_number", "try_to_number"].map((name) => macro({ name, params: [StringType, StringType], expand: toNumber })),
  macro({
    name: "to_char",
    aliases: ["to_varchar"],
    params: ["any", "any"],
    expand: toChar,
    display(args, { name, types }, bound) {
      const text = bound.text ?? `to_char(${args.join(", ")})`;
      return name === "to_varchar" && types[0] === BinaryType ? text.replace(/^\w+/, name) : text;
    },
  }),
];
