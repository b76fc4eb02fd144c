import type { Relation } from "../syntax/relation.js";
import { toInt } from "../values/int.js";
import type { Cursor } from "./cursor.js";
import { parseTerm } from "./expression.js";
import { parseInteger } from "./types.js";

/** Applies a TABLESAMPLE clause, if one comes next. */
export function parseSample(cursor: Cursor, child: Relation): Relation {
  const start = cursor.peek();
  if (!cursor.accept("TABLESAMPLE", "(")) return child;
  const fraction = parseFraction(cursor);
  const limit = fraction === undefined ? parseTerm(cursor) : undefined;
  if (limit) cursor.expect("ROWS");
  cursor.expect(")");
  const seed = cursor.accept("REPEATABLE") ? cursor.parenthesized(parseSeed) : undefined;
  if (fraction === undefined) return { kind: "limit", child, limit };
  if (fraction >= 0 && fraction <= 1) {
    return { kind: "sample", child, lower: 0, upper: fraction, withReplacement: false, seed };
  }
  throw cursor.error("_LEGACY_ERROR_TEMP_0064", `A sample's fraction must be from 0 to 1, not ${fraction}.`, start);
}

function parseSeed(cursor: Cursor) {
  const { text } = cursor.peek();
  parseInteger(cursor);
  return toInt(BigInt.asIntN(64, BigInt(text)));
}

/** Undefined for a sample of so many rows. */
function parseFraction(cursor: Cursor): number | undefined {
  if (cursor.accept("BUCKET")) {
    const taken = parseInteger(cursor);
    cursor.expect("OUT", "OF");
    const total = parseInteger(cursor);
    if (cursor.at("ON")) throw cursor.error("_LEGACY_ERROR_TEMP_0015", "TABLESAMPLE cannot pick buckets ON a value.");
    return taken / total;
  }
  const ahead = cursor.at("-") ? 1 : 0;
  const { kind, text } = cursor.peek(ahead);
  if (kind !== "number" || cursor.key(ahead + 1) !== "PERCENT") return undefined;
  cursor.position += ahead + 2;
  return Number(text) / (ahead === 1 ? -100 : 100);
}
