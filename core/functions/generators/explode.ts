import { ArrayType, IntegerType, StructField, StructType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { generator } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

export function rowsOf(fields: readonly StructField[], containsNull = false): ArrayType {
  return new ArrayType(new StructType(fields), containsNull);
}

function memberFields({ types: [type] }: CallSite): StructField[] {
  if (type.kind === "map") {
    return [
      new StructField("key", type.keyType, false),
      new StructField("value", type.valueType, type.valueContainsNull),
    ];
  }
  const { elementType, containsNull } = type as ArrayType;
  return [new StructField("col", elementType, containsNull)];
}

const overCollection = { params: [["array", "map"]], namedParameters: [{ name: "collection" }] } as const;

const explode = generator({
  ...overCollection,
  name: "explode",
  returns: (call) => rowsOf(memberFields(call)),
  kernel: ({ types }) =>
    types[0].kind === "map" ? (entries: MapValue) => entries : (items: Value[]) => items.map((item) => [item]),
});

const posexplode = generator({
  ...overCollection,
  name: "posexplode",
  returns: (call) => rowsOf([new StructField("pos", IntegerType, false), ...memberFields(call)]),
  kernel: ({ types }) =>
    types[0].kind === "map"
      ? (entries: MapValue) => entries.map(([key, value], i) => [i, key, value])
      : (items: Value[]) => items.map((item, i) => [i, item]),
});

const inline = generator({
  name: "inline",
  params: ["array"],
  namedParameters: [{ name: "input" }],
  returns(call) {
    const { elementType, containsNull } = call.types[0] as ArrayType;
    if (elementType.kind !== "struct") throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the array must hold structs");
    const fields = elementType.fields.map(
      (field) => new StructField(field.name, field.dataType, field.nullable || containsNull),
    );
    return rowsOf(fields, containsNull);
  },
  kernel: () => (rows: Value[]) => rows,
});

export const exploders = [explode, posexplode, inline].flatMap((plain): FunctionDefinition[] => [
  plain,
  { ...plain, name: `${plain.name}_outer`, outer: true },
]);
