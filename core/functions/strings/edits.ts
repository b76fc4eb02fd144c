/** Functions that change a string's characters. */
import { literal } from "../../plan/build-expr.js";
import { IntegerType, LongType, StringType } from "../../types/data-type.js";
import { type Int, remainderInts } from "../../values/int.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { memoize } from "../memoize.js";
import { repeatText } from "./code-points.js";

export function textFunction(name: string, change: (text: string) => string, ...aliases: string[]): FunctionDefinition {
  return scalar({ name, aliases, params: [StringType], returns: StringType, kernel: () => change });
}

/** Title case differs from upper case for digraphs, ligatures, Georgian and Greek letters with an iota below. */
function titleCase(char: string): string {
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(char);
  if (digraph >= 0) return "ǅǈǋǲ"[Math.floor(digraph / 3)];
  if (/[\u10d0-\u10ff]/.test(char)) return char;
  const upper = char.toUpperCase();
  if (/[\u1f80-\u1fff]/.test(char) && upper.length > 1 && upper.endsWith("Ι")) {
    const marked = `${upper.slice(0, -1)}\u0345`;
    return marked.normalize().length === 1 ? marked.normalize() : marked;
  }
  const [first, ...rest] = upper;
  return char === "ŉ" ? upper : first + rest.join("").toLowerCase();
}

function initcap(text: string): string {
  return text.replace(
    /([^ ])[^ ]*/gu,
    (word, first: string) => titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length),
  );
}

type Side = "BOTH" | "LEADING" | "TRAILING";

function trim(text: string, side: Side, characters = " "): string {
  const chars = /[\ud800-\udbff]/.test(characters) ? [...text] : text;
  let [start, end] = [0, chars.length];
  while (side !== "TRAILING" && start < end && characters.includes(chars[start])) start++;
  while (side !== "LEADING" && start < end && characters.includes(chars[end - 1])) end--;
  return typeof chars === "string" ? chars.slice(start, end) : chars.slice(start, end).join("");
}

/** With two arguments, the characters to drop come first. */
function trimFunction(name: string, side: Side): FunctionDefinition {
  return scalar({
    name,
    params: [StringType, StringType],
    optional: 1,
    returns: StringType,
    kernel: ({ args }) =>
      args.length === 1 ? (text) => trim(text, side) : (characters, text) => trim(text, side, characters),
    display: (args) => (args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`),
  });
}

function translator() {
  const tables = memoize((from) =>
    memoize((to) => {
      const targets = [...to];
      // Reversed, so that a character's first mention wins.
      return new Map([...from].map((char, i) => [char, (targets[i] ?? "").replace("\0", "")] as const).reverse());
    }),
  );
  return (text: string, from: string, to: string) => {
    const table = tables(from)(to);
    let result = "";
    for (const char of text) result += table.get(char) ?? char;
    return result;
  };
}

export const edits: readonly FunctionDefinition[] = [
  textFunction("upper", (text) => text.toUpperCase(), "ucase"),
  textFunction("lower", (text) => text.toLowerCase(), "lcase"),
  textFunction("initcap", initcap),
  scalar({
    name: "quote",
    params: [StringType],
    returns: StringType,
    nullable: true,
    kernel: () => (text: string) => `'${text.replaceAll("'", "\\'")}'`,
  }),
  trimFunction("trim", "BOTH"),
  trimFunction("ltrim", "LEADING"),
  trimFunction("rtrim", "TRAILING"),
  scalar({
    name: "btrim",
    params: [StringType, StringType],
    optional: 1,
    returns: StringType,
    kernel: () => (text: string, characters?: string) => trim(text, "BOTH", characters),
  }),
  scalar({
    name: "replace",
    params: [StringType, StringType, StringType],
    defaults: [literal("", StringType)],
    returns: StringType,
    kernel: () => (text: string, search: string, insert: string) =>
      search ? text.replaceAll(search, () => insert) : text,
  }),
  scalar({ name: "translate", params: [StringType, StringType, StringType], returns: StringType, kernel: translator }),
  scalar({ name: "repeat", params: [StringType, IntegerType], returns: StringType, kernel: () => repeatText }),
  scalar({
    name: "space",
    params: [IntegerType],
    returns: StringType,
    kernel: () => (count: number) => repeatText(" ", count),
  }),
  scalar({
    name: "ascii",
    params: [StringType],
    returns: IntegerType,
    kernel: () => (text: string) => text.codePointAt(0) ?? 0,
  }),
  scalar({
    name: "chr",
    aliases: ["char"],
    params: [LongType],
    returns: StringType,
    kernel: () => (code: Int) => (code < 0 ? "" : String.fromCharCode(Number(remainderInts(code, 256)))),
  }),
];
