import type { Expr } from "../../plan/expr.js";
import { ArrayType, BooleanType } from "../../types/data-type.js";
import { type Key, keyOf } from "../../values/key.js";
import type { Value } from "../../values/value.js";
import { firstType } from "../arguments.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import { ARRAY, arrayType, memberType, orderedElementType } from "./operands.js";

type Items = readonly Value[];
type Identify = (value: Value) => Key;

function twoArrays(call: CallSite): Expr[] {
  const [a, b] = call.types;
  const common = a.kind === "array" && b.kind === "array" && memberType(call, a.elementType, b.elementType);
  if (common) return call.args.map((arg, i) => call.cast(arg, new ArrayType(common, arrayType(call, i).containsNull)));
  const reason = `two arrays of one element type are needed, not ${a.sql()} and ${b.sql()}`;
  throw call.mismatch("BINARY_ARRAY_DIFF_TYPES", reason);
}

/** The first of each value that is not among `seen`, with 0.0 for -0.0. */
function distinct(items: Items, key: Identify, seen = new Set<Key>()): Items {
  return items.filter((item) => seen.size < seen.add(key(item)).size).map((item) => (item === 0 ? 0 : item));
}

function setOperation(
  name: string,
  holdsNull: (a: boolean, b: boolean) => boolean,
  combine: (a: Items, b: Items, key: Identify) => Items,
) {
  return scalar({
    name,
    params: ["any", "any"],
    prepare: twoArrays,
    returns: (call) =>
      new ArrayType(orderedElementType(call), holdsNull(arrayType(call).containsNull, arrayType(call, 1).containsNull)),
    kernel(call) {
      const key = keyOf(orderedElementType(call));
      return (a: Items, b: Items) => combine(a, b, key);
    },
  });
}

function shared(a: Items, b: Items, key: Identify): Items {
  const others = new Set(b.map(key));
  return a.filter((item) => others.has(key(item)));
}

export const arraySets = [
  scalar({
    name: "array_distinct",
    params: [ARRAY],
    returns: firstType,
    kernel(call) {
      const key = keyOf(orderedElementType(call));
      return (items: Items) => distinct(items, key);
    },
  }),
  setOperation(
    "array_union",
    (a, b) => a || b,
    (a, b, key) => distinct([...a, ...b], key),
  ),
  setOperation(
    "array_intersect",
    (a, b) => a && b,
    (a, b, key) => distinct(shared(a, b, key), key),
  ),
  setOperation(
    "array_except",
    (a) => a,
    (a, b, key) => distinct(a, key, new Set(b.map(key))),
  ),
  scalar({
    name: "arrays_overlap",
    params: ["any", "any"],
    prepare: twoArrays,
    returns: BooleanType,
    nullable: (call) => call.args.some((arg, i) => arg.nullable || arrayType(call, i).containsNull),
    kernel(call) {
      const key = keyOf(orderedElementType(call));
      return (a: Items, b: Items) => {
        if (shared(a, b, key).some((item) => item !== null)) return true;
        return a.length > 0 && b.length > 0 && (a.includes(null) || b.includes(null)) ? null : false;
      };
    },
  }),
];
