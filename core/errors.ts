/** Any failure that Sparklet reports. `errorClass` is the name that Spark gives the same failure. */
export class SparkError extends Error {
  /** The name of the error's JavaScript class. */
  override name = "SparkError";
  /** Such as `DIVIDE_BY_ZERO`. Test this, since the message may change. */
  readonly errorClass: string;

  constructor(errorClass: string, message: string, options?: ErrorOptions) {
    super(`[${errorClass}] ${message}`, options);
    this.errorClass = errorClass;
  }
}

/** A query is well formed but means nothing: an unknown column, a wrong type, a misplaced aggregate. */
export class AnalysisException extends SparkError {
  override name = "AnalysisException";
}

/** SQL text does not follow Spark's grammar. As in Spark, it is a kind of `AnalysisException`. */
export class ParseException extends AnalysisException {
  override name = "ParseException";
}

/** For what Spark does and Sparklet does not. */
export function notImplemented(what: string, advice = ""): SparkError {
  return new SparkError("NOT_IMPLEMENTED", `Sparklet does not support ${what}.${advice && ` ${advice}`}`);
}

/** For a wrong argument to the JavaScript API, which a Scala compiler would have refused. */
export function invalidArgument(message: string): SparkError {
  return new SparkError("INVALID_PARAMETER_VALUE", message);
}

export function internalError(message: string): SparkError {
  return new SparkError("INTERNAL_ERROR", `${message} This is a fault in Sparklet; please report it.`);
}

/** Makes a missed case of a tagged union a compile error. */
export function unreachable(node: never): never {
  throw internalError(`Unexpected node ${String((node as { kind?: unknown })?.kind ?? node)}.`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether `try_` forms may turn the error into null. What Sparklet cannot do, Spark might have answered. */
export function isDataError(error: unknown): error is SparkError {
  return error instanceof SparkError && error.errorClass !== "NOT_IMPLEMENTED" && error.errorClass !== "INTERNAL_ERROR";
}
