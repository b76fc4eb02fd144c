import { mayGiveNull } from "../../casts/rules.js";
import { widerType } from "../../coercion/common-type.js";
import { AnalysisException } from "../../errors.js";
import type { Settings } from "../../settings.js";
import { type DataType, MapType } from "../../types/data-type.js";
import { type Key, keyOf } from "../../values/key.js";
import type { MapValue, Value } from "../../values/value.js";
import { checkOrderable, firstType } from "../arguments.js";
import type { CallSite } from "../call-site.js";
import { mapBuilder } from "../collections/map-builder.js";
import { mapType } from "../collections/operands.js";
import { type Callback, checkPredicate, higherOrder, type Parameter } from "./higher-order.js";

function keyAndValue([map]: readonly DataType[]): Parameter[] {
  const { keyType, valueType, valueContainsNull } = map as MapType;
  return [
    { type: keyType, nullable: false },
    { type: valueType, nullable: valueContainsNull },
  ];
}

function mapOfResults(call: CallSite): MapType {
  const { type, nullable } = call.args[call.args.length - 1];
  return new MapType(mapType(call).keyType, type, nullable);
}

/** A type for the keys of both maps, which no key turns to null on the way to. */
function sharedKeyType(maps: readonly DataType[], settings: Settings): DataType {
  const [a, b] = maps.map((map) => (map as MapType).keyType);
  const type = widerType(a, b, settings);
  if (type && !mayGiveNull(a, type) && !mayGiveNull(b, type)) return type;
  const message = `In map_zip_with, the keys are ${a.sql()} and ${b.sql()}, which have no common type.`;
  throw new AnalysisException("DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES", message);
}

function zipKernel(call: CallSite) {
  const { keyType } = mapType(call);
  checkOrderable(call, keyType);
  const identify = keyOf(keyType);
  return (left: MapValue, right: MapValue, join: Callback) => {
    const rows = new Map<Key, [key: Value, left?: Value, right?: Value]>();
    for (const [side, entries] of [left, right].entries()) {
      for (const [key, value] of entries) {
        const row = rows.get(identify(key)) ?? [key];
        if (row[side + 1] === undefined) row[side + 1] = value;
        rows.set(identify(key), row);
      }
    }
    return [...rows.values()].map(([key, a = null, b = null]) => [key, join(key, a, b)]);
  };
}

const overMap = { operands: ["map"], lambdas: [keyAndValue] } as const;

export const overMaps = [
  higherOrder({
    ...overMap,
    name: "map_filter",
    prepare: checkPredicate,
    returns: firstType,
    kernel: () => (entries: MapValue, holds: Callback) => entries.filter(([key, value]) => holds(key, value)),
  }),
  higherOrder({
    ...overMap,
    name: "transform_keys",
    returns: (call) => new MapType(call.types[1], mapType(call).valueType, mapType(call).valueContainsNull),
    kernel(call) {
      const build = mapBuilder(call, call.types[1]);
      return (entries: MapValue, change: Callback) => build(entries.map(([key, value]) => [change(key, value), value]));
    },
  }),
  higherOrder({
    ...overMap,
    name: "transform_values",
    returns: mapOfResults,
    kernel: () => (entries: MapValue, change: Callback) => entries.map(([key, value]) => [key, change(key, value)]),
  }),
  higherOrder({
    name: "map_zip_with",
    operands: ["map", "map"],
    lambdas: [
      (maps, settings) => [
        { type: sharedKeyType(maps, settings), nullable: false },
        ...maps.map((map) => ({ type: (map as MapType).valueType, nullable: true })),
      ],
    ],
    prepare(call) {
      const keyType = sharedKeyType(call.types.slice(0, 2), call.settings);
      return call.args.map((arg, i) => {
        const { valueType, valueContainsNull } = mapType(call, i);
        return i < 2 ? call.cast(arg, new MapType(keyType, valueType, valueContainsNull)) : arg;
      });
    },
    returns: mapOfResults,
    kernel: zipKernel,
  }),
];
