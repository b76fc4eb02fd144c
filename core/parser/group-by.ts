import type { GroupBy, GroupingItem } from "../syntax/relation.js";
import type { Term } from "../syntax/term.js";
import type { Cursor } from "./cursor.js";
import { parseTerm } from "./expression.js";
import { startsQuery } from "./query.js";

type Sets = readonly (readonly Term[])[];

/** A CUBE of n elements has 2^n sets. */
const MAX_NESTED_CUBE = 16;

/** What follows GROUP BY. */
export function parseGroupBy(cursor: Cursor): GroupBy {
  const items = cursor.list((): GroupingItem => parseAnalytics(cursor) ?? { kind: "key", term: parseTerm(cursor) });
  const keys = items.flatMap((item) => (item.kind === "key" ? [item.term] : []));
  if (keys.length < items.length) return { items };
  if (cursor.accept("WITH", "ROLLUP")) return { items: [{ kind: "rollup", sets: keys.map((key) => [key]) }] };
  if (cursor.accept("WITH", "CUBE")) return { items: [{ kind: "cube", sets: keys.map((key) => [key]) }] };
  if (!cursor.accept("GROUPING", "SETS")) return { items };
  return { items: [{ kind: "sets", sets: cursor.parenthesizedList(parseSet) }], declaredKeys: keys };
}

function parseAnalytics(cursor: Cursor): Exclude<GroupingItem, { kind: "key" }> | undefined {
  if (cursor.accept("GROUPING", "SETS")) {
    return { kind: "sets", sets: cursor.nested(() => cursor.parenthesizedList(parseElement).flat()) };
  }
  const start = cursor.peek();
  if (cursor.key(1) !== "(" || !cursor.acceptAny("ROLLUP", "CUBE")) return undefined;
  const sets = cursor.parenthesizedList(parseSet);
  if (sets.every((set) => set.length > 0)) return { kind: start.key === "CUBE" ? "cube" : "rollup", sets };
  throw cursor.error("_LEGACY_ERROR_TEMP_0035", `${start.key} cannot hold an empty set.`, start);
}

function parseElement(cursor: Cursor): Sets {
  const start = cursor.peek();
  const inner = parseAnalytics(cursor);
  if (!inner) return [parseSet(cursor)];
  const { kind, sets } = inner;
  if (kind === "sets") return sets;
  if (kind === "rollup") return [...sets.map((_, i) => sets.slice(0, sets.length - i).flat()), []];
  if (sets.length > MAX_NESTED_CUBE) {
    const message = `A CUBE inside GROUPING SETS may have at most ${MAX_NESTED_CUBE} elements.`;
    throw cursor.error("FAILED_TO_PARSE_TOO_COMPLEX", message, start);
  }
  return sets.reduceRight<Term[][]>((rest, set) => rest.map((other) => [...set, ...other]).concat(rest), [[]]);
}

function parseSet(cursor: Cursor): Term[] {
  if (cursor.accept("(", ")")) return [];
  const isList = cursor.at("(") && cursor.endsItem(cursor.pastParentheses()) && !startsQuery(cursor, 1);
  return isList ? cursor.parenthesizedList(parseTerm) : [parseTerm(cursor)];
}
