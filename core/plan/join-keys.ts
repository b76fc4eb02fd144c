import { sameShape } from "../types/families.js";
import { and, conjuncts } from "./build-expr.js";
import type { Expr } from "./expr.js";
import type { Join } from "./plan.js";
import { idsOf, referencesOf } from "./references.js";
import { isDeterministic } from "./walk-expr.js";

export interface JoinKey {
  readonly left: Expr;
  readonly right: Expr;
  readonly nullSafe: boolean;
}

/** A join's condition, as the equalities that a table can look up and the rest, which each pair of rows has to pass. */
export function splitCondition(join: Join): { keys: JoinKey[]; residual: Expr | undefined } {
  const [leftIds, rightIds] = [idsOf(join.left.output), idsOf(join.right.output)];
  const within = (expr: Expr, ids: Set<number>) => {
    const references = [...referencesOf([expr]).keys()];
    return references.length > 0 && references.every((id) => ids.has(id));
  };
  const keyOf = (part: Expr): JoinKey | undefined => {
    if (part.kind !== "call" || !isDeterministic(part)) return undefined;
    const nullSafe = part.fn.primitive === "nullSafeEqual";
    if (!nullSafe && part.fn.primitive !== "equal") return undefined;
    const [left, right] = within(part.args[0], leftIds) ? part.args : part.args.toReversed();
    const fits = within(left, leftIds) && within(right, rightIds) && sameShape(left.type, right.type);
    return fits ? { left, right, nullSafe } : undefined;
  };
  const keys: JoinKey[] = [];
  const rest: Expr[] = [];
  for (const part of conjuncts(join.condition)) {
    const key = keyOf(part);
    if (key) keys.push(key);
    else rest.push(part);
  }
  return { keys, residual: rest.length > 0 ? and(rest) : undefined };
}
