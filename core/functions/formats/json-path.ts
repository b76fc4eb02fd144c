import { compactJson } from "../../formats/json/compact.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, type JsonCursor, OPEN_ARRAY, OPEN_OBJECT } from "../../formats/json/cursor.js";

const EVERY = Symbol("every element");

/** A key, an index or `[*]`. */
export type Step = string | number | typeof EVERY;

/** Undefined for a path that can match nothing, which to Spark includes one with `.*`. */
export function parsePath(path: string): Step[] | undefined {
  if (!path.startsWith("$")) return undefined;
  const pattern = /\[(\*|\s*\d+)\]|\.\s*([^.[\s][^.[]*)|\s*\['\s*([^'\s][^']*)'\]/y;
  const steps: Step[] = [];
  for (pattern.lastIndex = 1; pattern.lastIndex < path.trimEnd().length; ) {
    const [matched, index, dotted, quoted] = pattern.exec(path) ?? [];
    if (!matched || dotted?.startsWith("*") || quoted === "*") return undefined;
    steps.push(index === "*" ? EVERY : (dotted ?? quoted ?? Number(index)));
  }
  return steps;
}

/** How a match is written: a string without its quotes, as JSON, or as JSON with arrays spread into their parent. */
type Style = "bare" | "json" | "spread";

/** What a path selects from the next value, with Hive's rules for when matches are wrapped in an array. */
export function select(cursor: JsonCursor, steps: readonly Step[]): string | null {
  const output: string[] = [];
  return visit(cursor, steps, 0, "bare", output) ? output.join() : null;
}

/** Passes a value, adds to `output` what `steps` select in it from `from` on, and tells whether anything matched. */
function visit(cursor: JsonCursor, steps: readonly Step[], from: number, style: Style, output: string[]): boolean {
  const step = steps.at(from);
  const byte = cursor.peek();
  const eachElement = (next: number, inner: Style, into: string[]): number => {
    let matches = 0;
    for (let more = cursor.open(CLOSE_ARRAY); more; more = cursor.next(CLOSE_ARRAY)) {
      if (visit(cursor, steps, next, inner, into)) matches++;
    }
    return matches;
  };
  if (step === undefined) {
    if (byte === OPEN_ARRAY && style === "spread") return eachElement(from, style, output) > 0;
    output.push(style === "bare" && cursor.atString() ? cursor.string() : compactJson(cursor));
    return true;
  }
  let found = false;
  if (byte !== (typeof step === "string" ? OPEN_OBJECT : OPEN_ARRAY)) cursor.skip();
  else if (typeof step === "string") {
    for (let more = cursor.open(CLOSE_OBJECT); more; more = cursor.next(CLOSE_OBJECT)) {
      if (cursor.key() !== step || found || cursor.atNull()) cursor.skip();
      else found = visit(cursor, steps, from + 1, style, output);
    }
  } else if (typeof step === "number") {
    for (let i = 0, more = cursor.open(CLOSE_ARRAY); more; i++, more = cursor.next(CLOSE_ARRAY)) {
      if (i !== step) cursor.skip();
      else found = visit(cursor, steps, from + 1, steps[from + 1] === EVERY ? "json" : style, output);
    }
  } else {
    const items: string[] = [];
    const twice = steps[from + 1] === EVERY;
    const matches = eachElement(from + (twice ? 2 : 1), twice || style === "spread" ? "spread" : "json", items);
    if (twice || style === "json" || matches > 1) output.push(`[${items.join()}]`);
    else if (matches === 1) output.push(items.join());
    found = matches > 0;
  }
  return found;
}
