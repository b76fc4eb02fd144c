import type { Relation } from "../syntax/relation.js";
import type { Term } from "../syntax/term.js";
import type { Cursor } from "./cursor.js";
import { callAt, parseNamedTerm, parseTerm } from "./expression.js";
import { parseNameList, parseNewName, parseObjectName, parseTableAlias } from "./names.js";

/** What follows PIVOT. */
export function parsePivot(cursor: Cursor, child: Relation): Relation {
  cursor.expect("(");
  const aggregates = cursor.list(parseAggregate);
  cursor.expect("FOR");
  const origin = cursor.origin();
  const columns = cursor.at("(") ? cursor.parenthesizedList(parseColumn) : [parseColumn(cursor)];
  cursor.expect("IN");
  const values = cursor.parenthesizedList(parseNamedTerm);
  cursor.expect(")");
  const column = columns.length === 1 ? columns[0] : callAt(origin, "struct", columns);
  return { kind: "pivot", child, column, values, aggregates };
}

function parseAggregate(cursor: Cursor): Term {
  const child = parseTerm(cursor);
  const hasAlias = cursor.accept("AS") || (cursor.isName() && !cursor.at("FOR"));
  return hasAlias ? { kind: "alias", child, names: [parseNewName(cursor)] } : child;
}

function parseColumn(cursor: Cursor): Term {
  return { kind: "name", origin: cursor.origin(), parts: parseObjectName(cursor) };
}

/** What follows UNPIVOT. */
export function parseUnpivot(cursor: Cursor, child: Relation): Relation {
  const includeNulls = cursor.accept("INCLUDE", "NULLS");
  if (!includeNulls) cursor.accept("EXCLUDE", "NULLS");
  cursor.expect("(");
  const isMultiple = cursor.at("(");
  const valueColumns = isMultiple ? parseNameList(cursor) : [parseNewName(cursor)];
  cursor.expect("FOR");
  const nameColumn = parseNewName(cursor);
  cursor.expect("IN");
  const values = cursor.parenthesizedList(() => ({
    columns: isMultiple ? cursor.parenthesizedList(parseColumn) : [parseColumn(cursor)],
    alias: cursor.accept("AS") || cursor.isName() ? parseNewName(cursor) : undefined,
  }));
  cursor.expect(")");
  const unpivot: Relation = { kind: "unpivot", child, values, nameColumn, valueColumns, includeNulls };
  const alias = parseTableAlias(cursor);
  return alias ? { kind: "alias", child: unpivot, ...alias } : unpivot;
}
