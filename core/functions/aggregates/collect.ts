import type { AggregateKernel } from "../../plan/kernels.js";
import { ArrayType } from "../../types/data-type.js";
import { containsType } from "../../types/families.js";
import { type Key, keyOf } from "../../values/key.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { aggregate } from "../define.js";
import { displayAs } from "../signature.js";
import { hashSetOrder } from "./table-order.js";

/** Keeps every value, in order. `finish` must not change or keep the array it is given. */
export function gathering<T>(finish: (values: readonly T[]) => Value): AggregateKernel<T[]> {
  return {
    init: () => [],
    update(values, value: T) {
      values.push(value);
      return values;
    },
    merge(values, later) {
      for (const value of later) values.push(value);
      return values;
    },
    finish,
  };
}

function setKernel(call: CallSite): AggregateKernel<Map<Key | symbol, Value>> {
  const [type] = call.types;
  if (containsType(type, ({ kind }) => kind === "map")) {
    throw call.mismatch("UNSUPPORTED_INPUT_TYPE", "the values must not hold maps");
  }
  const key = keyOf(type);
  const arrange = hashSetOrder(type);
  const update = (set: Map<Key | symbol, Value>, value: Value) => {
    // Spark 4.1 finds no NaN equal to another here, and keeps them all.
    const found = Number.isNaN(value) ? Symbol() : key(value);
    return set.has(found) ? set : set.set(found, value);
  };
  return {
    init: () => new Map(),
    update,
    merge: (set, later) => [...later.values()].reduce(update, set),
    finish: (set) => arrange([...set.values()]),
  };
}

const collector = {
  params: ["any" as const],
  returns: ({ types, settings }: CallSite) => new ArrayType(types[0], settings.compat24),
  nullable: ({ settings }: CallSite) => settings.compat24,
};

export const collectors = [
  aggregate({
    ...collector,
    name: "collect_list",
    aliases: ["array_agg"],
    display: displayAs("collect_list"),
    kernel: () => gathering<Value>((values) => values.slice()),
  }),
  aggregate({ ...collector, name: "collect_set", kernel: setKernel, ignoresRepeats: true }),
];
