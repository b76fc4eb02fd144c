import type { SortKey } from "../../plan/expr.js";
import type { CallSite } from "../call-site.js";

export function rejectDistinct(call: CallSite): void {
  if (!call.clauses.distinct) return;
  throw call.error("INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED", "DISTINCT is not allowed");
}

/** The one sort key of a function such as `percentile_cont`, which takes its values from WITHIN GROUP. */
export function soleOrdering(call: CallSite): SortKey {
  const keys = call.clauses.withinGroup ?? [];
  rejectDistinct(call);
  if (keys.length === 1) return keys[0];
  const subclass = keys.length === 0 ? "WITHIN_GROUP_MISSING" : "WRONG_NUM_ORDERINGS";
  const reason = "WITHIN GROUP (ORDER BY ...) must follow, with one expression";
  throw call.error(`INVALID_WITHIN_GROUP_EXPRESSION.${subclass}`, reason);
}
