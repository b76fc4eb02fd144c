import type { Settings } from "../settings.js";
import type { SqlArguments } from "../syntax/relation.js";
import type { Statement } from "../syntax/statement.js";
import type { Term } from "../syntax/term.js";
import { Cursor } from "./cursor.js";
import { parseNamedTerm } from "./expression.js";
import { parseObjectName } from "./names.js";
import { parseAnyStatement } from "./statement.js";
import { substituteVariables } from "./variables.js";

/** `args` serves only `IDENTIFIER(:name)`. Other parameters stay in the tree, for the analyzer to bind. */
export function parseStatement(sql: string, settings: Settings, args?: SqlArguments): Statement {
  const cursor = new Cursor(substituteVariables(sql, settings), settings, args);
  if (cursor.peek().kind === "end") throw cursor.error("PARSE_EMPTY_STATEMENT", "The statement is empty.");
  const statement = parseAnyStatement(cursor);
  while (cursor.accept(";"));
  cursor.expectEnd();
  return statement;
}

/** One item of a select list: it may be `*`, or have an alias. */
export function parseExpression(sql: string, settings: Settings): Term {
  return parseWhole(new Cursor(substituteVariables(sql, settings), settings), parseNamedTerm);
}

export function parseTableName(text: string, settings: Settings): string[] {
  return parseWhole(new Cursor(text, settings), parseObjectName);
}

function parseWhole<T>(cursor: Cursor, rule: (cursor: Cursor) => T): T {
  const result = rule(cursor);
  cursor.expectEnd();
  return result;
}
