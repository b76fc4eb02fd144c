import { Cursor } from "../../core/parser/cursor.js";
import type { Settings } from "../../core/settings.js";
import type { SqlArguments } from "../../core/syntax/relation.js";

/** Spark 4.1 hands a longer list of positional arguments to the markers in the wrong order. */
const MAX_POSITIONAL = 4;

/** The statement as it is, unless it has so many `?` markers that they must go by name. */
export function safelyBound(text: string, args: SqlArguments | undefined, settings: Settings) {
  if (!args || "get" in args || args.length <= MAX_POSITIONAL) return { text, args };
  let [named, from, count] = ["", 0, 0];
  for (const cursor = new Cursor(text, settings); cursor.peek().kind !== "end"; ) {
    const { key, start, end } = cursor.next();
    if (key !== "?") continue;
    named += `${text.slice(from, start)} :_${++count} `;
    from = end;
  }
  return { text: named + text.slice(from), args: new Map(args.map((term, i) => [`_${i + 1}`, term])) };
}
