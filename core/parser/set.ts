import { notImplemented } from "../errors.js";
import type { Command } from "../syntax/statement.js";
import type { Cursor } from "./cursor.js";
import { parseInterval } from "./literals.js";
import { parseString } from "./names.js";

const KEY = /^(?:`((?:[^`]|``)+)`|([\w.:\\]+))\s*/;

/** What follows SET. A setting's value is free text, so it is read from the source and not from tokens. */
export function parseSet(cursor: Cursor): Command {
  if (cursor.accept("TIME", "ZONE")) {
    if (cursor.accept("LOCAL")) return { kind: "setTimeZone" };
    return { kind: "setTimeZone", zone: cursor.at("INTERVAL") ? parseInterval(cursor) : parseString(cursor) };
  }
  if (["VAR", "VARIABLE", "CATALOG", "ROLE"].includes(cursor.key()) && !["=", ".", ""].includes(cursor.key(1))) {
    throw notImplemented(`SET ${cursor.key()}`);
  }
  const start = cursor.peek();
  const { key, rest } = readKey(cursor);
  if (rest === "" || (key === undefined && rest === "-v")) return { kind: "set", key };
  const value = rest.slice(1).trim();
  const isQuoted = /^`(?:[^`]|``)*`$/.test(value);
  if (key === undefined || rest[0] !== "=" || (!isQuoted && value.includes(";"))) {
    const message = "Write SET, SET key or SET key=value, with backticks around an unusual key or a value with ';'.";
    throw cursor.error("INVALID_SET_SYNTAX", message, start);
  }
  return { kind: "set", key, value: isQuoted ? value.slice(1, -1).replaceAll("``", "`") : value };
}

/** What follows RESET. */
export function parseReset(cursor: Cursor): Command {
  const start = cursor.peek();
  const { key, rest } = readKey(cursor);
  if (rest === "") return { kind: "reset", key };
  const message = "Write RESET or RESET key, with backticks around an unusual key.";
  throw cursor.error("INVALID_RESET_COMMAND_FORMAT", message, start);
}

/** Takes all the remaining text, and splits it after the key. */
function readKey(cursor: Cursor): { key?: string; rest: string } {
  const { start } = cursor.peek();
  let end = start;
  while (cursor.peek().kind !== "end") {
    const token = cursor.next();
    if (token.key !== ";") end = token.end;
  }
  const text = cursor.sql.slice(start, end);
  const match = KEY.exec(text);
  return { key: match?.[1]?.replaceAll("``", "`") ?? match?.[2], rest: text.slice(match?.[0].length) };
}
