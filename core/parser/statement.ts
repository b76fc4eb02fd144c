import { notImplemented } from "../errors.js";
import type { Relation } from "../syntax/relation.js";
import type { Command, Insert, PartitionValue, Statement } from "../syntax/statement.js";
import { acceptDatabaseWord, parseCreate, parseProperties } from "./create.js";
import type { Cursor } from "./cursor.js";
import { parseTerm } from "./expression.js";
import { parseFrom } from "./from.js";
import { parseDescribe, parseShow } from "./inspect.js";
import { parseNameList, parseNewName, parseObjectName, parseString } from "./names.js";
import { parseQuery, parseQueryBody, parseSelectFrom, parseWith, startsQuery } from "./query.js";
import { parseReset, parseSet } from "./set.js";

/** Each parses what follows its keyword. */
const COMMANDS = new Map<string, (cursor: Cursor) => Command>([
  ["CREATE", parseCreate],
  ["DROP", parseDrop],
  ["TRUNCATE", parseTruncate],
  ["SET", parseSet],
  ["RESET", parseReset],
  ["DESCRIBE", parseDescribe],
  ["DESC", parseDescribe],
  ["SHOW", parseShow],
  ["USE", parseUse],
  ["EXPLAIN", parseExplain],
  ["CACHE", parseCache],
  ["UNCACHE", parseUncache],
  ["CLEAR", parseClearCache],
  ["REFRESH", parseRefresh],
  ["ANALYZE", parseAnalyze],
]);

const UNSUPPORTED = new Set(
  "ADD ALTER BEGIN CALL COMMENT DECLARE DELETE EXECUTE LIST LOAD MERGE MSCK REPAIR REPLACE UPDATE".split(" "),
);

export function parseAnyStatement(cursor: Cursor): Statement {
  const command = COMMANDS.get(cursor.key());
  if (command) {
    cursor.next();
    return command(cursor);
  }
  const common = parseWith(cursor);
  if (UNSUPPORTED.has(cursor.key())) throw notImplemented(`${cursor.key()} statements`);
  const within = (child: Relation): Relation => (common ? { ...common, child } : child);
  if (cursor.accept("INSERT")) return { ...parseInsertTarget(cursor), query: within(parseQuery(cursor)) };
  if (!cursor.at("FROM") || !hasInsert(cursor)) return { kind: "query", query: within(parseQueryBody(cursor)) };
  cursor.next();
  const source = parseFrom(cursor);
  const inserts: Insert[] = [];
  do {
    cursor.expect("INSERT");
    inserts.push({ ...parseInsertTarget(cursor), query: within(parseSelectFrom(cursor, source)) });
  } while (cursor.at("INSERT"));
  return { kind: "multiInsert", inserts };
}

function hasInsert(cursor: Cursor): boolean {
  for (let ahead = 0; cursor.peek(ahead).kind !== "end"; ahead++) {
    if (cursor.key(ahead) === "INSERT" && ["INTO", "OVERWRITE"].includes(cursor.key(ahead + 1))) return true;
  }
  return false;
}

function parseInsertTarget(cursor: Cursor): Omit<Insert, "query"> {
  const overwrite = cursor.expectAny("INTO", "OVERWRITE") === "OVERWRITE";
  if (overwrite && (cursor.at("LOCAL", "DIRECTORY") || cursor.at("DIRECTORY"))) {
    throw notImplemented("INSERT OVERWRITE DIRECTORY", "Use df.write instead.");
  }
  cursor.accept("TABLE");
  const table = parseObjectName(cursor);
  const partition = parsePartition(cursor);
  if (cursor.at("IF", "NOT", "EXISTS")) throw notImplemented("INSERT ... IF NOT EXISTS");
  if (cursor.at("REPLACE", "WHERE")) throw notImplemented("INSERT ... REPLACE WHERE");
  const byName = cursor.accept("BY", "NAME");
  const columns = !byName && cursor.at("(") && !startsQuery(cursor, 1) ? parseNameList(cursor) : undefined;
  return { kind: "insert", table, overwrite, columns, byName, partition };
}

function parsePartition(cursor: Cursor): PartitionValue[] {
  if (!cursor.accept("PARTITION")) return [];
  return cursor.parenthesizedList(() => ({
    column: parseNewName(cursor),
    value: cursor.accept("=") ? parseTerm(cursor) : undefined,
  }));
}

function parseDrop(cursor: Cursor): Command {
  if (["FUNCTION", "TEMPORARY", "INDEX", "PROCEDURE"].includes(cursor.key())) {
    throw notImplemented("DROP of anything but a table, a view or a database");
  }
  const object = acceptDatabaseWord(cursor) ? "DATABASE" : cursor.expectAny("TABLE", "VIEW", "DATABASE");
  const ifExists = cursor.accept("IF", "EXISTS");
  const name = parseObjectName(cursor);
  if (object === "DATABASE") {
    return { kind: "dropDatabase", name, ifExists, cascade: cursor.acceptAny("CASCADE", "RESTRICT") === "CASCADE" };
  }
  if (object === "TABLE") cursor.accept("PURGE");
  return { kind: "drop", object: object === "TABLE" ? "table" : "view", name, ifExists };
}

function parseTruncate(cursor: Cursor): Command {
  cursor.expect("TABLE");
  return { kind: "truncate", table: parseObjectName(cursor), partition: parsePartition(cursor) };
}

function parseUse(cursor: Cursor): Command {
  if (cursor.isName(1)) acceptDatabaseWord(cursor);
  return { kind: "use", database: parseObjectName(cursor) };
}

function parseExplain(cursor: Cursor): Command {
  const mode = (["extended", "codegen", "cost", "formatted"] as const).find((word) =>
    cursor.accept(word.toUpperCase()),
  );
  return { kind: "explain", mode: mode ?? "simple", statement: cursor.nested(() => parseAnyStatement(cursor)) };
}

function parseCache(cursor: Cursor): Command {
  cursor.accept("LAZY");
  cursor.expect("TABLE");
  const table = parseObjectName(cursor);
  if (cursor.accept("OPTIONS")) parseProperties(cursor);
  return { kind: "cache", table, query: cursor.accept("AS") || startsQuery(cursor) ? parseQuery(cursor) : undefined };
}

function parseUncache(cursor: Cursor): Command {
  cursor.expect("TABLE");
  const ifExists = cursor.accept("IF", "EXISTS");
  return { kind: "maintain", action: "uncache", table: parseObjectName(cursor), ifExists };
}

function parseClearCache(cursor: Cursor): Command {
  cursor.expect("CACHE");
  return { kind: "maintain", action: "clearCache" };
}

function parseRefresh(cursor: Cursor): Command {
  if (cursor.accept("TABLE")) return { kind: "maintain", action: "refresh", table: parseObjectName(cursor) };
  if (cursor.at("FUNCTION")) throw notImplemented("REFRESH FUNCTION");
  parseString(cursor);
  return { kind: "maintain", action: "refresh" };
}

function parseAnalyze(cursor: Cursor): Command {
  const isOneTable = cursor.expectAny("TABLE", "TABLES") === "TABLE";
  const name = isOneTable || cursor.acceptAny("FROM", "IN") ? parseObjectName(cursor) : undefined;
  parsePartition(cursor);
  cursor.expect("COMPUTE", "STATISTICS");
  if (cursor.accept("FOR", "COLUMNS")) cursor.list(parseObjectName);
  else if (!cursor.accept("FOR", "ALL", "COLUMNS")) cursor.accept("NOSCAN");
  return { kind: "maintain", action: "analyze", table: isOneTable ? name : undefined };
}
