/** LIKE and regular expressions. */
import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { JavaRegex } from "../../regex/java-regex.js";
import { likeMatcher } from "../../regex/like.js";
import { ArrayType, BooleanType, IntegerType, StringType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { memoize } from "../memoize.js";
import { displayAs } from "../signature.js";
import { lengthOf, sliceOf } from "./code-points.js";

export const regexOf = memoize((pattern) => new JavaRegex(pattern));

const TWO_STRINGS = [StringType, StringType];
const ONE = literal(1, IntegerType);

function escapeOf(call: CallSite): string {
  const given = call.args[2];
  if (!given) return "\\";
  if (given.kind === "literal" && typeof given.value === "string" && given.value.length === 1) return given.value;
  throw call.error("INVALID_ESCAPE_CHAR", "the escape must be a literal of one character");
}

function likeFunction(name: string, fold: (text: string) => string, display: FunctionDefinition["display"]) {
  return scalar({
    name,
    params: [StringType, StringType, "any"],
    optional: 1,
    returns: BooleanType,
    kernel(call) {
      const escapeChar = escapeOf(call);
      const matcher = memoize((pattern) => likeMatcher(fold(pattern), escapeChar));
      return (text: string, pattern: string) => matcher(pattern)(fold(text));
    },
    display,
  });
}

function groupOf(regex: JavaRegex, match: RegExpExecArray, group: number): string {
  if (group >= 0 && group <= regex.groupCount) return regex.group(match, group);
  const message = `The regular expression has groups 0 to ${regex.groupCount}, and no group ${group}.`;
  throw new SparkError("INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX", message);
}

/** A kernel of a text, a pattern and perhaps a number. */
function withRegex(body: (regex: JavaRegex, text: string, number: number) => Value) {
  return () => (text: string, pattern: string, number: number) => body(regexOf(pattern), text, number);
}

function split(text: string, pattern: string, limit: number): string[] {
  if (pattern !== "" || text === "") return regexOf(pattern).split(text, limit);
  const chars = [...text];
  return limit > 0 && limit < chars.length ? [...chars.slice(0, limit - 1), chars.slice(limit - 1).join("")] : chars;
}

export const matching: readonly FunctionDefinition[] = [
  likeFunction(
    "like",
    (text) => text,
    ([text, pattern, escapeChar = "\\"]) =>
      `${text} LIKE ${pattern}${escapeChar === "\\" ? "" : ` ESCAPE '${escapeChar}'`}`,
  ),
  likeFunction(
    "ilike",
    (text) => text.toLowerCase(),
    ([text, pattern]) => `ilike(${text}, ${pattern})`,
  ),
  scalar({
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    params: TWO_STRINGS,
    returns: BooleanType,
    kernel: withRegex((regex, text) => regex.test(text)),
    display: (args, call) => displayAs(call.name.toUpperCase())(args, call),
  }),
  scalar({
    name: "regexp_replace",
    params: [...TWO_STRINGS, StringType, IntegerType],
    defaults: [ONE],
    prepare(call) {
      const position = call.constant(3) as number | null;
      if (position === null || position > 0) return call.args;
      throw call.mismatch("VALUE_OUT_OF_RANGE", "the position counts from 1");
    },
    returns: StringType,
    kernel: () => (text: string, pattern: string, replacement: string, position: number) => {
      const regex = regexOf(pattern);
      if (position === 1) return regex.replaceAll(text, replacement);
      const rest = sliceOf(text, position - 1);
      return rest === "" ? text : sliceOf(text, 0, position - 1) + regex.replaceAll(rest, replacement);
    },
  }),
  scalar({
    name: "regexp_extract",
    params: [...TWO_STRINGS, IntegerType],
    defaults: [ONE],
    returns: StringType,
    kernel: withRegex((regex, text, group) => {
      const match = regex.find(text);
      return match ? groupOf(regex, match, group) : "";
    }),
  }),
  scalar({
    name: "regexp_extract_all",
    params: [...TWO_STRINGS, IntegerType],
    defaults: [ONE],
    returns: new ArrayType(StringType),
    kernel: withRegex((regex, text, group) => regex.findAll(text).map((match) => groupOf(regex, match, group))),
  }),
  scalar({
    name: "regexp_count",
    params: TWO_STRINGS,
    returns: IntegerType,
    kernel: withRegex((regex, text) => regex.findAll(text).length),
  }),
  scalar({
    name: "regexp_substr",
    params: TWO_STRINGS,
    returns: StringType,
    nullable: true,
    kernel: withRegex((regex, text) => regex.find(text)?.[0] || null),
  }),
  scalar({
    name: "regexp_instr",
    params: [...TWO_STRINGS, IntegerType],
    defaults: [literal(0, IntegerType)],
    returns: IntegerType,
    // Spark ignores the group.
    kernel: withRegex((regex, text) => {
      const match = regex.find(text);
      return match ? lengthOf(text.slice(0, match.index)) + 1 : 0;
    }),
  }),
  scalar({
    name: "split",
    params: [...TWO_STRINGS, IntegerType],
    defaults: [literal(-1, IntegerType)],
    returns: new ArrayType(StringType, false),
    kernel: () => split,
  }),
];
