/** Conversions between strings and their bytes. */
import { isUtf8 } from "node:buffer";
import { notImplemented, SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import { BinaryType, BooleanType, type DataType, StringType } from "../../types/data-type.js";
import { hexOf, utf8Of } from "../../values/binary-text.js";
import { CHARSETS, type Charset } from "../../values/charsets.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { macro, scalar, scalarCall } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

function coding({ settings }: CallSite) {
  const replaces = settings.flag("spark.sql.legacy.codingErrorAction", settings.compat24);
  const charsetOf = (name: string): Charset => {
    const charset = CHARSETS.get(name.toLowerCase());
    if (charset) return charset;
    if (settings.flag("spark.sql.legacy.javaCharsets", false)) throw notImplemented(`the charset ${name}`);
    const message = `The charset must be one of ${[...CHARSETS.keys()].join(", ")}, not '${name}'.`;
    throw new SparkError("INVALID_PARAMETER_VALUE.CHARSET", message);
  };
  return {
    encode(text: string, name: string) {
      const charset = charsetOf(name);
      const bytes = charset.encode(text);
      if (replaces || name.toLowerCase().startsWith("utf") || charset.decode(bytes) === text) return bytes;
      throw new SparkError("MALFORMED_CHARACTER_CODING", `'${text}' has a character that ${name} lacks.`);
    },
    decode(bytes: Uint8Array, name: string) {
      const charset = charsetOf(name);
      if (replaces || charset.isValid(bytes)) return charset.decode(bytes);
      throw new SparkError("MALFORMED_CHARACTER_CODING", `X'${hexOf(bytes)}' is not valid ${name}.`);
    },
  };
}

/** With two arguments it reads bytes. With more it is Oracle's lookup, in which null matches null. */
function decode(call: CallSite): Expr {
  if (call.args.length === 2) {
    const cast = call.withArgs([call.expect(0, BinaryType), call.expect(1, StringType)]);
    return scalarCall(cast, { name: "decode", returns: StringType, nullable: true, kernel: () => coding(call).decode });
  }
  const [input, ...rest] = call.args;
  const fallback = rest.length % 2 === 1 ? rest[rest.length - 1] : literal(null, StringType);
  const [otherwise, ...values] = call.unify([fallback, ...rest.filter((_, i) => i % 2 === 1)]);
  const branches = values.map((value, i) => ({ when: call.invoke("<=>", input, rest[2 * i]), value }));
  return {
    kind: "case",
    branches,
    otherwise,
    type: otherwise.type,
    nullable: [otherwise, ...values].some((value) => value.nullable),
  };
}

function bytesBehind(text: Expr): Expr | undefined {
  return text.kind === "cast" && text.child.type === BinaryType ? text.child : undefined;
}

/** Strings here are always valid, so the check looks at the bytes that the argument was cast from. */
function validity(
  name: string,
  returns: DataType,
  result: (text: string, isValid: boolean) => Value,
): FunctionDefinition {
  const ofText = (text: string) => {
    if (!text.includes("\ufffd")) return result(text, true);
    throw notImplemented(
      `${name} of a string with U+FFFD, which may stand for invalid bytes`,
      "Pass the binary value.",
    );
  };
  return macro({
    name,
    params: [StringType],
    expand(call) {
      const [arg] = call.args;
      const bytes = bytesBehind(arg);
      const kernel = bytes
        ? (value: Uint8Array) => result(utf8Of(value), isUtf8(value))
        : arg.kind === "literal"
          ? (text: string) => result(text, true)
          : ofText;
      return scalarCall(call.withArgs([bytes ?? arg]), { name, returns, nullable: true, kernel: () => kernel });
    },
  });
}

export const charsets: readonly FunctionDefinition[] = [
  scalar({
    name: "encode",
    params: [StringType, StringType],
    returns: BinaryType,
    nullable: true,
    kernel: (call) => coding(call).encode,
  }),
  macro({ name: "decode", params: ["any", "any"], rest: "any", expand: decode }),
  validity("is_valid_utf8", BooleanType, (_, isValid) => isValid),
  validity("try_validate_utf8", StringType, (text, isValid) => (isValid ? text : null)),
  validity("validate_utf8", StringType, (text, isValid) => {
    if (isValid) return text;
    throw new SparkError("INVALID_UTF8_STRING", `The bytes of '${text}' are not valid UTF-8.`);
  }),
  macro({
    name: "make_valid_utf8",
    params: [[StringType, BinaryType]],
    expand(call) {
      // Only bytes can be invalid, so a cast from them is undone here.
      const arg = bytesBehind(call.args[0]) ?? call.args[0];
      const kernel = () => (arg.type === BinaryType ? utf8Of : (text: string) => text);
      return scalarCall(call.withArgs([arg]), { name: "make_valid_utf8", returns: StringType, nullable: true, kernel });
    },
  }),
];
