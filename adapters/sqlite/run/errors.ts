import { internalError, notImplemented, SparkError } from "../../../core/errors.js";
import type { Program } from "../program.js";
import type { DatabaseFile } from "../store/file.js";

const LIMITS: readonly (readonly [RegExp, string])[] = [
  [
    /too many columns|too many terms|more than \d+ aggregate terms/,
    "more than 2,000 columns, keys or aggregates in one step",
  ],
  [/too many SQL variables/, "more than 32,766 fractional, binary or nested literals in one query"],
  [/Expression tree is too large|Recursion limit|parser stack overflow/, "expressions nested more than 1,000 deep"],
  [/too big/, "a value or a row of more than 512 MB"],
];

export function isSqliteError(error: unknown): error is Error & { readonly code: string } {
  return error instanceof Error && error.name === "SqliteError";
}

/** Turns an error of SQLite's own into a SparkError. Any other is returned as it is. */
export function translateError(error: unknown, program: Program | undefined, file: DatabaseFile | undefined): unknown {
  if (!isSqliteError(error)) return error;
  if (program?.sumOverflow && error.message === "integer overflow") return program.sumOverflow;
  const limit = LIMITS.find(([pattern]) => pattern.test(error.message));
  if (limit) return notImplemented(`${limit[1]} on the SQLite backend`, "The memory backend has no such limit.");
  if (file) return file.failure("read", error);
  if (error.code === "SQLITE_ERROR") return internalError(`SQLite refused a query: ${error.message}.`);
  const message =
    `SQLite could not finish the query: ${error.message}. ` +
    "It keeps temporary data in the folder that SQLITE_TMPDIR or TMPDIR names, which needs free space.";
  return new SparkError("FAILED_SQLITE_OPERATION", message, { cause: error });
}
