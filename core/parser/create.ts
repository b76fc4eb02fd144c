import { notImplemented } from "../errors.js";
import type { ColumnDefinition, Command, IfExists } from "../syntax/statement.js";
import type { Cursor } from "./cursor.js";
import { parseTerm } from "./expression.js";
import { parseNewName, parseObjectName, parseQualifiedName, parseString } from "./names.js";
import { parseQuery, startsQuery } from "./query.js";
import { parseType } from "./types.js";

const UNSUPPORTED_OBJECTS = ["FUNCTION", "INDEX", "VARIABLE", "PROCEDURE", "MATERIALIZED", "STREAMING", "ROLE", "FLOW"];
const UNSUPPORTED_CLAUSES = ["LIKE", "ROW", "STORED", "SKEWED", "DEFAULT"];

export function acceptDatabaseWord(cursor: Cursor): boolean {
  return cursor.acceptAny("DATABASE", "SCHEMA", "NAMESPACE") !== undefined;
}

/** What follows CREATE. */
export function parseCreate(cursor: Cursor): Command {
  if (acceptDatabaseWord(cursor)) return parseCreateDatabase(cursor);
  const replace = cursor.accept("OR", "REPLACE");
  const isGlobal = cursor.accept("GLOBAL");
  const isTemporary = isGlobal ? cursor.expectAny("TEMPORARY", "TEMP") : cursor.acceptAny("TEMPORARY", "TEMP");
  if (UNSUPPORTED_OBJECTS.includes(cursor.key())) throw notImplemented(`CREATE ${cursor.key()}`);
  const object = cursor.accept("EXTERNAL", "TABLE") ? "TABLE" : cursor.expectAny("VIEW", "TABLE");
  const start = cursor.peek();
  const ignore = cursor.accept("IF", "NOT", "EXISTS");
  if (ignore && replace) {
    const errorClass = object === "VIEW" ? "CREATE_OR_REPLACE_WITH_IF_NOT_EXISTS_IS_NOT_ALLOWED" : "PARSE_SYNTAX_ERROR";
    throw cursor.error(errorClass, "Use either OR REPLACE or IF NOT EXISTS, not both.", start);
  }
  if (ignore && isTemporary) {
    throw cursor.error("_LEGACY_ERROR_TEMP_0053", "A temporary view cannot be created with IF NOT EXISTS.", start);
  }
  const ifExists = replace ? "replace" : ignore ? "ignore" : "error";
  const name = parseObjectName(cursor);
  if (!isTemporary && object === "TABLE") return parseTable(cursor, name, ifExists);
  if (!isTemporary) return parseView(cursor, name, "permanent", ifExists);
  if (name.length > 1) {
    const errorClass = name.length > 2 ? "IDENTIFIER_TOO_MANY_NAME_PARTS" : "TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS";
    throw cursor.error(errorClass, "A temporary view's name has one part.", start);
  }
  const scope = isGlobal ? "global" : "temporary";
  if (object === "VIEW" && cursor.key(cursor.at("(") ? cursor.pastParentheses() : 0) !== "USING") {
    return parseView(cursor, name, scope, ifExists);
  }
  const columns = cursor.at("(") ? cursor.parenthesizedList(parseColumn) : undefined;
  if (!cursor.accept("USING")) throw cursor.error("_LEGACY_ERROR_TEMP_0035", "Create a temporary view, not a table.");
  const format = parseQualifiedName(cursor).join(".");
  const options = new Map(cursor.accept("OPTIONS") ? parseProperties(cursor) : []);
  return { kind: "createViewUsing", name, columns, format, options, scope, ifExists };
}

function parseCreateDatabase(cursor: Cursor): Command {
  const ifExists = cursor.accept("IF", "NOT", "EXISTS") ? "ignore" : "error";
  const name = parseObjectName(cursor);
  for (;;) {
    if (cursor.at("LOCATION")) throw notImplemented("a database's LOCATION");
    if (cursor.accept("WITH", "DBPROPERTIES") || cursor.accept("WITH", "PROPERTIES")) parseProperties(cursor);
    else if (!skipDescription(cursor)) return { kind: "createDatabase", name, ifExists };
  }
}

/** Passes over a clause that only describes an object. */
function skipDescription(cursor: Cursor): boolean {
  const clause = cursor.acceptAny("COMMENT", "TBLPROPERTIES");
  if (clause === "COMMENT") parseString(cursor);
  else if (clause) parseProperties(cursor);
  return clause !== undefined;
}

function parseView(
  cursor: Cursor,
  name: readonly string[],
  scope: "temporary" | "global" | "permanent",
  ifExists: IfExists,
): Command {
  const parseViewColumn = () => {
    const column = parseNewName(cursor);
    skipDescription(cursor);
    return column;
  };
  const columns = cursor.at("(") ? cursor.parenthesizedList(parseViewColumn) : undefined;
  while (skipDescription(cursor));
  if (cursor.at("WITH", "SCHEMA")) throw notImplemented("a view's WITH SCHEMA clause");
  cursor.expect("AS");
  return { kind: "createView", name, columns, query: parseQuery(cursor), scope, ifExists };
}

function parseTable(cursor: Cursor, name: readonly string[], ifExists: IfExists): Command {
  let columns = cursor.at("(") && !startsQuery(cursor) ? cursor.parenthesizedList(parseColumn) : undefined;
  const format = cursor.accept("USING") ? parseQualifiedName(cursor).join(".") : undefined;
  const options = new Map<string, string>();
  let partitionedBy: string[] = [];
  const parsePartitionColumn = () => {
    if (cursor.key(1) === "(") throw notImplemented("partition transforms");
    if (cursor.endsItem(1)) return parseNewName(cursor);
    const column = parseColumn(cursor);
    columns = [...(columns ?? []), column];
    return column.name;
  };
  for (;;) {
    if (UNSUPPORTED_CLAUSES.includes(cursor.key()) || cursor.key().startsWith("CLUSTER")) {
      throw notImplemented(`the ${cursor.key()} clause of CREATE TABLE`);
    }
    if (cursor.accept("OPTIONS")) for (const [key, value] of parseProperties(cursor)) options.set(key, value);
    else if (cursor.accept("LOCATION")) options.set("path", parseString(cursor));
    else if (cursor.accept("PARTITIONED", "BY")) partitionedBy = cursor.parenthesizedList(parsePartitionColumn);
    else if (!skipDescription(cursor)) break;
  }
  const start = cursor.peek();
  const query = cursor.accept("AS") || startsQuery(cursor) ? parseQuery(cursor) : undefined;
  if (query && columns) {
    const message = "A table that is created from a query takes its columns from it; remove the column list.";
    throw cursor.error("_LEGACY_ERROR_TEMP_0035", message, start);
  }
  return { kind: "createTable", name, columns, format, options, partitionedBy, query, ifExists };
}

function parseColumn(cursor: Cursor): ColumnDefinition {
  const name = parseNewName(cursor);
  const [typeName, size] = [cursor.key(), cursor.peek(2).text];
  let column: ColumnDefinition = { name, type: parseType(cursor), nullable: true };
  if (typeName.includes("CHAR"))
    column = { ...column, length: { limit: Number(size), padded: typeName !== "VARCHAR" } };
  for (;;) {
    if (cursor.accept("NOT", "NULL")) column = { ...column, nullable: false };
    else if (cursor.accept("DEFAULT")) column = { ...column, default: parseDefault(cursor) };
    else if (cursor.accept("COMMENT")) column = { ...column, comment: parseString(cursor) };
    else if (cursor.at("GENERATED")) throw notImplemented("generated columns");
    else if (cursor.acceptAny("PRIMARY", "UNIQUE", "CHECK", "REFERENCES", "CONSTRAINT"))
      throw notImplemented("constraints");
    else return column;
  }
}

function parseDefault(cursor: Cursor): ColumnDefinition["default"] {
  const start = cursor.peek();
  return { term: parseTerm(cursor), text: cursor.textSince(start).trim() };
}

/** `(key = 'value', ...)`, with the keys in lower case. */
export function parseProperties(cursor: Cursor): [string, string][] {
  return cursor.parenthesizedList(() => {
    const key = cursor.peek().kind === "string" ? cursor.next().text : parseQualifiedName(cursor).join(".");
    cursor.accept("=");
    return [key.toLowerCase(), parsePropertyValue(cursor)];
  });
}

function parsePropertyValue(cursor: Cursor): string {
  if (cursor.at("TRUE") || cursor.at("FALSE")) return cursor.next().key.toLowerCase();
  const sign = cursor.peek(1).kind === "number" && cursor.accept("-") ? "-" : "";
  return cursor.peek().kind === "number" ? sign + cursor.next().text : parseString(cursor);
}
