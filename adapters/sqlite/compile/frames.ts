import type { Expr, Frame, FrameBound, SortKey } from "../../../core/plan/expr.js";
import { isIntegral } from "../../../core/types/families.js";
import { type Int, LONG_MAX, LONG_MIN } from "../../../core/values/int.js";

/** The expressions that give the limits of a RANGE frame with offsets. */
export function limitsOf({ start, end }: Frame): Expr[] {
  return [start, end].flatMap((bound) => (bound.kind === "value" ? bound.limit : []));
}

/**
 * Whether SQLite finds the same frame, given that each limit has been computed without an error. It moves an integer
 * key exactly, which is right where Spark's arithmetic fails rather than wraps around. In descending order it can
 * round a long to the least one.
 */
export function isNativeFrame(frame: Frame, [key]: readonly SortKey[]): boolean {
  if (limitsOf(frame).length === 0) return true;
  const { type } = key.expr;
  if (!isIntegral(type) || (type.kind === "long" && !key.ascending) || isEmpty(frame)) return false;
  return [frame.start, frame.end].every((bound) => bound.kind !== "value" || (bound.offset && isChecked(bound.limit)));
}

function isChecked(limit: Expr): boolean {
  if (limit.kind !== "call" || (limit.fn.primitive !== "add" && limit.fn.primitive !== "subtract")) return false;
  try {
    limit.fn.kernel(limit.fn.primitive === "add" ? LONG_MAX : LONG_MIN, 1);
    return false;
  } catch {
    return true;
  }
}

function offsetOf(bound: FrameBound): Int {
  if (bound.kind === "value") return bound.offset?.value as Int;
  return bound.kind === "rows" ? bound.offset : 0;
}

function isEmpty({ start, end }: Frame): boolean {
  return start.kind !== "unbounded" && end.kind !== "unbounded" && offsetOf(start) > offsetOf(end);
}

export function frameText(frame: Frame): string {
  // SQLite refuses most ways of writing a frame that ends before it starts.
  if (isEmpty(frame)) return "rows between 1 preceding and 2 preceding";
  const text = (bound: FrameBound, side: string) => {
    if (bound.kind === "unbounded") return `unbounded ${side}`;
    const offset = offsetOf(bound);
    return offset === 0 ? "current row" : offset < 0 ? `${-offset} preceding` : `${offset} following`;
  };
  return `${frame.unit} between ${text(frame.start, "preceding")} and ${text(frame.end, "following")}`;
}
