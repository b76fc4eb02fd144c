import { internalError, notImplemented, SparkError } from "../../../core/errors.js";
import type { Program } from "../program.js";

const LIMITS: readonly (readonly [RegExp, string])[] = [
  [
    /too many columns|too many terms|more than \d+ aggregate terms/,
    "more than 2,000 columns, keys or aggregates in one step",
  ],
  [/too many SQL variables/, "more than 32,766 fractional, binary or nested literals in one query"],
  [/Expression tree is too large|Recursion limit|parser stack overflow/, "expressions nested more than 1,000 deep"],
  [/too big/, "a value or a row of more than 512 MB"],
];

/** Turns an error of SQLite's own into a SparkError. Any other is returned as it is. */
export function translateError(error: unknown, { sumOverflow }: Program): unknown {
  if (!(error instanceof Error) || error.name !== "SqliteError") return error;
  if (sumOverflow && error.message === "integer overflow") return sumOverflow;
  const limit = LIMITS.find(([pattern]) => pattern.test(error.message));
  if (limit) return notImplemented(`${limit[1]} on the SQLite backend`, "The memory backend has no such limit.");
  if ("code" in error && error.code === "SQLITE_ERROR")
    return internalError(`SQLite refused a query: ${error.message}.`);
  const message =
    `SQLite could not finish the query: ${error.message}. ` +
    "It keeps temporary data in the folder that SQLITE_TMPDIR or TMPDIR names, which needs free space.";
  return new SparkError("FAILED_SQLITE_OPERATION", message, { cause: error });
}
