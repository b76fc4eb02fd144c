import type { Batch } from "../../../core/columnar/vector.js";
import { join } from "../../../core/plan/build-plan.js";
import type { Join } from "../../../core/plan/plan.js";
import { isDeterministic } from "../../../core/plan/walk-expr.js";
import { somePlan } from "../../../core/plan/walk-plan.js";
import { Lookahead } from "../vectors/lookahead.js";
import { joinBatches } from "./join.js";

const MIRRORED: Partial<Record<Join["type"], Join["type"]>> = {
  inner: "inner",
  left: "right",
  right: "left",
  full: "full",
};

/** Holds the left side in place of the right when the right is long, and more than twice as long as the left. */
export function* joinOnShorterSide(
  plan: Join,
  leftInput: Iterable<Batch>,
  rightInput: Iterable<Batch>,
  bulkRows: number,
): Generator<Batch> {
  const [left, right] = [new Lookahead(leftInput), new Lookahead(rightInput)];
  const mirrored = MIRRORED[plan.type];
  try {
    if (
      !mirrored ||
      !left.exceeds(0) ||
      !right.exceeds(bulkRows) ||
      needsLeftOrder(plan) ||
      !isFarShorter(left, right)
    ) {
      return yield* joinBatches(plan, left, right);
    }
    const width = plan.right.output.length;
    for (const { length, columns } of joinBatches(join(mirrored, plan.right, plan.left, plan.condition), right, left)) {
      yield { length, columns: [...columns.slice(width), ...columns.slice(0, width)] };
    }
  } finally {
    left.close();
    right.close();
  }
}

/** A subquery over sorted rows has become a join, and a condition such as `rand(seed)` depends on the pairs before. */
function needsLeftOrder({ left, condition }: Join): boolean {
  return somePlan(left, (node) => node.kind === "sort") || (condition !== undefined && !isDeterministic(condition));
}

/** Reads no more of either side than it takes to tell, so one of them may be endless. */
function isFarShorter(left: Lookahead, right: Lookahead): boolean {
  while (right.exceeds(2 * left.rows)) if (!left.exceeds(left.rows)) return true;
  return false;
}
