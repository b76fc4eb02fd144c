import type { DataType } from "../../../core/types/data-type.js";
import { childTypes, containsType, isFloating } from "../../../core/types/families.js";
import type { Value } from "../../../core/values/value.js";

type Normalizer = (value: Value) => Value;

/** Replaces -0.0 with 0.0 at any depth, as grouping does. Undefined for a type that cannot hold one. */
export function zeroNormalizerOf(type: DataType): Normalizer | undefined {
  if (!containsType(type, isFloating)) return undefined;
  if (isFloating(type)) return (value) => (value === 0 ? 0 : value);
  const children = childTypes(type).map((child): Normalizer => zeroNormalizerOf(child) ?? ((value) => value));
  const each =
    (normalize: (item: Value, position: number) => Value): Normalizer =>
    (value) =>
      value === null ? null : (value as readonly Value[]).map(normalize);
  if (type.kind === "array") return each(children[0]);
  const fields = each((item, position) => children[position](item));
  return type.kind === "map" ? each(fields) : fields;
}
