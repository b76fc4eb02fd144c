import type { AggregateKernel } from "../../plan/kernels.js";
import type { DataType } from "../../types/data-type.js";
import { nonNullComparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { checkOrderable, firstType } from "../arguments.js";
import { aggregate } from "../define.js";

/** `sign` is 1 for the greatest value and -1 for the least. Of equal values the first stays. */
export function extremeKernel(type: DataType, sign: number): AggregateKernel<Value> {
  const compare = nonNullComparatorOf(type);
  const better = (best: Value, value: Value) =>
    value !== null && (best === null || sign * compare(value, best) > 0) ? value : best;
  return { init: () => null, update: better, merge: better, finish: (best) => best };
}

function extreme(name: "min" | "max", sign: number) {
  return aggregate({
    name,
    params: ["any"],
    returns: firstType,
    kernel(call) {
      checkOrderable(call, call.types[0]);
      return extremeKernel(call.types[0], sign);
    },
    primitive: name,
    ignoresRepeats: true,
  });
}

interface Leader {
  value: Value;
  rank: Value;
}

/** Of rows that tie, the last wins. */
function extremeBy(name: string, sign: number) {
  return aggregate({
    name,
    params: ["any", "any"],
    acceptsNull: true,
    returns: firstType,
    kernel(call): AggregateKernel<Leader> {
      checkOrderable(call, call.types[1]);
      const compare = nonNullComparatorOf(call.types[1]);
      const update = (leader: Leader, value: Value, rank: Value) =>
        rank !== null && (leader.rank === null || sign * compare(rank, leader.rank) >= 0) ? { value, rank } : leader;
      return {
        init: () => ({ value: null, rank: null }),
        update,
        merge: (leader, later) => update(leader, later.value, later.rank),
        finish: (leader) => leader.value,
      };
    },
  });
}

export const extremes = [extreme("min", -1), extreme("max", 1), extremeBy("min_by", -1), extremeBy("max_by", 1)];
