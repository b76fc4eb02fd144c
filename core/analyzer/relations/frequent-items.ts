import type { AggregateKernel } from "../../plan/kernels.js";
import type { FrequentItems } from "../../syntax/operation.js";
import { ArrayType, type DataType } from "../../types/data-type.js";
import { type Key, keyOf } from "../../values/key.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import type { Analyzed } from "../scope.js";
import { columnsNamed, privateAggregate, selecting } from "./lowering.js";

type Counters = Map<Key, { readonly value: Value; count: number }>;

export function analyzeFrequentItems({ columns, support }: FrequentItems, input: Analyzed, context: Context): Analyzed {
  const items = columnsNamed(columns, input, context).map((column, i) => {
    const kernel = countersOf(column.type, Math.trunc(1 / support));
    const expr = privateAggregate("freqItems", kernel, column, new ArrayType(column.type, column.nullable));
    return { name: `${columns[i]}_freqItems`, expr };
  });
  return selecting(items, input, context);
}

/** Karp, Shenker and Papadimitriou (2003): when there are too many counters, all fall by the least of them. */
function countersOf(type: DataType, most: number): AggregateKernel<Counters> {
  const identify = keyOf(type);
  const add = (counters: Counters, value: Value, count: number): Counters => {
    const key = identify(value);
    const known = counters.get(key);
    if (known) known.count += count;
    else counters.set(key, { value, count });
    if (counters.size <= most) return counters;
    const least = [...counters.values()].reduce((low, counter) => Math.min(low, counter.count), count);
    for (const [other, counter] of counters) {
      counter.count -= least;
      if (counter.count === 0) counters.delete(other);
    }
    return counters;
  };
  return {
    init: () => new Map(),
    update: (counters, value: Value) => add(counters, value, 1),
    merge: (counters, later) => [...later.values()].reduce((all, { value, count }) => add(all, value, count), counters),
    finish: (counters) => Array.from(counters.values(), ({ value }) => value),
  };
}
