import { AnalysisException } from "../errors.js";

/** Tries a second reading when the first fails with one of these classes. If that fails too, the first error stands. */
export function orElse<T>(first: () => T, errorClasses: RegExp, second: () => T | undefined): T {
  try {
    return first();
  } catch (error) {
    if (!(error instanceof AnalysisException) || !errorClasses.test(error.errorClass)) throw error;
    let result: T | undefined;
    try {
      result = second();
    } catch (other) {
      if (!(other instanceof AnalysisException)) throw other;
    }
    if (result === undefined) throw error;
    return result;
  }
}
