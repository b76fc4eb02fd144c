import type { Origin } from "./term.js";

const EXCERPT_REACH = 60;

/** The line and column of a place in SQL text, then that line with a caret under the place. */
export function describeOrigin({ sql, offset }: Origin): string {
  const before = sql.slice(0, offset).split("\n");
  const lead = before[before.length - 1];
  const shown = lead.length > EXCERPT_REACH ? `...${lead.slice(-EXCERPT_REACH)}` : lead;
  const rest = sql.slice(offset, offset + EXCERPT_REACH).split(/\r?\n/)[0];
  return `(line ${before.length}, column ${lead.length + 1})\n${shown}${rest}\n${shown.replace(/[^\t]/g, " ")}^`;
}
