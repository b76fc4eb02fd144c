import { commonType } from "../../coercion/common-type.js";
import { exactly } from "../../coercion/expected-type.js";
import { SparkError } from "../../errors.js";
import { literal, newAttribute } from "../../plan/build-expr.js";
import { evaluatorOf } from "../../plan/evaluate.js";
import { ArrayType, IntegerType, MapType, StringType, StructType } from "../../types/data-type.js";
import type { MapEntry, MapValue, Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import { mapBuilder } from "./map-builder.js";
import { ARRAY, arrayType, MAP, mapType } from "./operands.js";

function mapOfEntriesType(call: CallSite): MapType {
  const { elementType } = arrayType(call);
  if (elementType.kind !== "struct" || elementType.length !== 2) {
    throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the array must hold structs of a key and a value");
  }
  const [key, value] = elementType.fields;
  return new MapType(key.dataType, value.dataType, value.nullable);
}

function concatenatedType({ types, settings }: CallSite): MapType {
  return (commonType(types, settings) as MapType | undefined) ?? new MapType(StringType, StringType, false);
}

/** The `split` function with a limit, over plain values. */
function splitter(call: CallSite, limit: number): (text: string, pattern: string) => string[] {
  const inputs = ["text", "pattern"].map((name) => newAttribute(name, StringType, false));
  const split = evaluatorOf(call.invoke("split", ...inputs, literal(limit, IntegerType)), inputs);
  return (text, pattern) => split([text, pattern]) as string[];
}

export const maps = [
  scalar({
    name: "map_keys",
    params: [MAP],
    returns: (call) => new ArrayType(mapType(call).keyType),
    kernel: () => (entries: MapValue) => entries.map(([key]) => key),
  }),
  scalar({
    name: "map_values",
    params: [MAP],
    returns: (call) => new ArrayType(mapType(call).valueType),
    kernel: () => (entries: MapValue) => entries.map(([, value]) => value),
  }),
  scalar({
    name: "map_entries",
    params: [MAP],
    returns(call) {
      const { keyType, valueType, valueContainsNull } = mapType(call);
      const entry = new StructType().add("key", keyType, false).add("value", valueType, valueContainsNull);
      return new ArrayType(entry, false);
    },
    kernel: () => (entries: MapValue) => entries,
  }),
  scalar({
    name: "map_from_arrays",
    params: [ARRAY, ARRAY],
    returns(call) {
      const { elementType, containsNull } = arrayType(call, 1);
      return new MapType(arrayType(call).elementType, elementType, containsNull);
    },
    kernel(call) {
      const build = mapBuilder(call, arrayType(call).elementType);
      return (keys: readonly Value[], values: readonly Value[]) => {
        if (keys.length === values.length) return build(keys.map((key, i) => [key, values[i]]));
        const message = `map_from_arrays needs a value for each key, but has ${values.length} for ${keys.length}.`;
        throw new SparkError("_LEGACY_ERROR_TEMP_2128", message);
      };
    },
  }),
  scalar({
    name: "map_from_entries",
    params: ["array"],
    returns: mapOfEntriesType,
    nullable: (call) => call.args[0].nullable || arrayType(call).containsNull,
    kernel(call) {
      const build = mapBuilder(call, mapOfEntriesType(call).keyType);
      return (entries: readonly (MapEntry | null)[]) => (entries.includes(null) ? null : build(entries as MapValue));
    },
  }),
  scalar({
    name: "map_concat",
    params: [],
    rest: "any",
    prepare(call) {
      if (call.types.every(({ kind }) => kind === "map")) return call.unify(call.args);
      throw call.mismatch("MAP_CONCAT_DIFF_TYPES", "every argument must be a map");
    },
    returns: concatenatedType,
    kernel(call) {
      const build = mapBuilder(call, concatenatedType(call).keyType);
      return (...parts: MapValue[]) => build(parts.flat());
    },
  }),
  scalar({
    name: "str_to_map",
    params: [exactly(StringType), exactly(StringType), exactly(StringType)],
    defaults: [literal(",", StringType), literal(":", StringType)],
    returns: new MapType(StringType, StringType),
    kernel(call) {
      const build = mapBuilder(call, StringType);
      const [pairsOf, halvesOf] = [splitter(call, -1), splitter(call, 2)];
      return (text: string, betweenPairs: string, afterKey: string) => {
        const pairs = pairsOf(text, betweenPairs).map((pair) => halvesOf(pair, afterKey));
        return build(pairs.map(([key, value]) => [key, value ?? null]));
      };
    },
  }),
];
