import { quoteIdentifier } from "../identifiers.js";
import type { SelectRelation } from "../syntax/relation.js";
import type { BoundTerm, WindowSpecTerm } from "../syntax/term.js";
import type { Cursor } from "./cursor.js";
import { parseSortTerm, parseTerm } from "./expression.js";
import { parseNewName } from "./names.js";

/** What follows OVER: a specification, or the name of one. */
export function parseWindowSpec(cursor: Cursor): WindowSpecTerm | string {
  if (!cursor.at("(")) return parseNewName(cursor);
  return cursor.parenthesized(() => {
    if (cursor.isName() && cursor.key(1) === ")") return parseNewName(cursor);
    if (cursor.accept("CLUSTER", "BY")) {
      return { partitionBy: cursor.list(parseTerm), orderBy: [], frame: parseFrame(cursor) };
    }
    const isPartitioned = cursor.accept("PARTITION", "BY") || cursor.accept("DISTRIBUTE", "BY");
    const partitionBy = isPartitioned ? cursor.list(parseTerm) : [];
    const orderBy = cursor.accept("ORDER", "BY") || cursor.accept("SORT", "BY") ? cursor.list(parseSortTerm) : [];
    return { partitionBy, orderBy, frame: parseFrame(cursor) };
  });
}

function parseFrame(cursor: Cursor): WindowSpecTerm["frame"] {
  const keyword = cursor.acceptAny("ROWS", "RANGE");
  if (!keyword) return undefined;
  const unit = keyword === "ROWS" ? "rows" : "range";
  if (!cursor.accept("BETWEEN")) return { unit, start: parseBound(cursor), end: { kind: "currentRow" } };
  const start = parseBound(cursor);
  cursor.expect("AND");
  return { unit, start, end: parseBound(cursor) };
}

function parseBound(cursor: Cursor): BoundTerm {
  if (cursor.accept("CURRENT", "ROW")) return { kind: "currentRow" };
  if (cursor.accept("UNBOUNDED", "PRECEDING")) return { kind: "unboundedPreceding" };
  if (cursor.accept("UNBOUNDED", "FOLLOWING")) return { kind: "unboundedFollowing" };
  const offset = parseTerm(cursor);
  return { kind: cursor.expectAny("PRECEDING", "FOLLOWING") === "PRECEDING" ? "preceding" : "following", offset };
}

/** A WINDOW clause, if one comes next. A window that only names another gets that one's specification. */
export function parseWindowClause(cursor: Cursor): SelectRelation["windows"] {
  const start = cursor.peek();
  if (!cursor.accept("WINDOW")) return undefined;
  const specs = new Map<string, WindowSpecTerm | string>();
  cursor.list(() => {
    const token = cursor.peek();
    const name = parseNewName(cursor);
    if (specs.has(name)) {
      const message = `The window ${quoteIdentifier(name)} is defined twice.`;
      throw cursor.error("INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION", message, token);
    }
    cursor.expect("AS");
    specs.set(name, parseWindowSpec(cursor));
  });
  return [...specs].map(([name, written]) => {
    const spec = typeof written === "string" ? specs.get(written) : written;
    if (typeof spec === "object") return { name, spec };
    const reason = spec === undefined ? "UNRESOLVED_WINDOW_REFERENCE" : "INVALID_WINDOW_REFERENCE";
    const message = `The window ${quoteIdentifier(name)} refers to ${written}, which has no specification here.`;
    throw cursor.error(`INVALID_SQL_SYNTAX.${reason}`, message, start);
  });
}
