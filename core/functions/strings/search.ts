/** Functions that look for plain text. */
import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { BinaryType, BooleanType, IntegerType, StringType } from "../../types/data-type.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { positionOf } from "./code-points.js";
import { TEXT_OR_BYTES } from "./slices.js";

/** Bytes are compared as bytes only when both arguments are binary. */
function containment(name: string, test: (text: string, part: string) => boolean): FunctionDefinition {
  const latin = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
  return scalar({
    name,
    params: [TEXT_OR_BYTES, TEXT_OR_BYTES],
    prepare: (call) =>
      call.types[0] === call.types[1] ? call.args : call.args.map((arg) => call.cast(arg, StringType)),
    returns: BooleanType,
    nullable: ({ args }) => args.some((arg) => arg.nullable || arg.type === BinaryType),
    kernel: ({ types }) => (types[0] === BinaryType ? (bytes, part) => test(latin(bytes), latin(part)) : test),
  });
}

function locate(part: string | null, text: string | null, start: number | null): number | null {
  if (start === null) return 0;
  if (part === null || text === null) return null;
  return start < 1 ? 0 : positionOf(part, text, start - 1);
}

/** Occurrences of the delimiter may overlap. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  let index = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) index = text.indexOf(delimiter, index + 1);
    else index = index === 0 ? -1 : text.lastIndexOf(delimiter, index - 1);
    if (index < 0) return text;
  }
  return count > 0 ? text.slice(0, index) : text.slice(index + delimiter.length);
}

function splitPart(text: string, delimiter: string, position: number): string {
  if (position === 0) throw new SparkError("INVALID_INDEX_OF_ZERO", "split_part counts from 1, or back from -1.");
  return (delimiter ? text.split(delimiter) : [text]).at(position > 0 ? position - 1 : position) ?? "";
}

export const searches: readonly FunctionDefinition[] = [
  containment("contains", (text, part) => text.includes(part)),
  containment("startswith", (text, part) => text.startsWith(part)),
  containment("endswith", (text, part) => text.endsWith(part)),
  scalar({
    name: "instr",
    params: [StringType, StringType],
    returns: IntegerType,
    kernel: () => (text, part) => positionOf(part, text),
  }),
  scalar({
    name: "locate",
    aliases: ["position"],
    params: [StringType, StringType, IntegerType],
    defaults: [literal(1, IntegerType)],
    returns: IntegerType,
    acceptsNull: true,
    nullable: ({ args }) => args[0].nullable || args[1].nullable,
    kernel: () => locate,
  }),
  scalar({
    name: "find_in_set",
    params: [StringType, StringType],
    returns: IntegerType,
    kernel: () => (item: string, list: string) => list.split(",").indexOf(item) + 1,
  }),
  scalar({
    name: "substring_index",
    params: [StringType, StringType, IntegerType],
    returns: StringType,
    kernel: () => substringIndex,
  }),
  scalar({
    name: "split_part",
    params: [StringType, StringType, IntegerType],
    returns: StringType,
    nullable: true,
    kernel: () => splitPart,
  }),
];
