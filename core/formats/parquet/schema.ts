import { TIME_UNITS, type TimeUnit } from "../../arrow/units.js";
import { FILE } from "./footer.js";
import type { Struct } from "./thrift.js";

export const ELEMENT = {
  type: 1,
  width: 2,
  repetition: 3,
  name: 4,
  children: 5,
  converted: 6,
  scale: 7,
  precision: 8,
  logical: 10,
};

export const PHYSICAL_TYPES = ["boolean", "int32", "int64", "int96", "float", "double", "binary", "fixed"] as const;
const REPEATED = 2;
const MOST_DEPTH = 200;

/** What a field's bytes mean, whichever of the format's two ways it is said in. */
export type Annotation =
  | { readonly kind: "none" | "string" | "date" | "list" | "map" | "time" | "variant" | "unknown" | "other" }
  | { readonly kind: "decimal"; readonly precision: number; readonly scale: number }
  | { readonly kind: "whole"; readonly bits: number; readonly isSigned: boolean }
  | { readonly kind: "timestamp"; readonly unit: TimeUnit; readonly isInstant: boolean };

export interface Field {
  readonly name: string;
  readonly element: Struct;
  /** Absent for a group. */
  readonly physical: (typeof PHYSICAL_TYPES)[number] | undefined;
  readonly annotation: Annotation;
  readonly isRepeated: boolean;
  readonly children: readonly Field[];
  /** The range of a row group's column chunks that hold this field. */
  readonly chunks: readonly [start: number, end: number];
}

/** A file's top-level fields. The footer lists the tree depth first. */
export function fieldsOf(footer: Struct): readonly Field[] {
  const elements = footer.structs(FILE.schema);
  let [next, leaves] = [0, 0];
  const field = (depth: number): Field => {
    const element = elements[next++];
    if (!element || depth > MOST_DEPTH)
      throw new Error(`its schema is damaged, or more than ${MOST_DEPTH} levels deep`);
    const start = leaves;
    const children: Field[] = [];
    while (children.length < (element.number(ELEMENT.children) ?? 0)) children.push(field(depth + 1));
    const physical = children.length > 0 ? undefined : PHYSICAL_TYPES[element.number(ELEMENT.type) ?? -1];
    if (physical) leaves++;
    const [name, isRepeated] = [element.text(ELEMENT.name) ?? "", element.number(ELEMENT.repetition) === REPEATED];
    return {
      name,
      element,
      physical,
      annotation: annotationOf(element),
      isRepeated,
      children,
      chunks: [start, leaves],
    };
  };
  return field(0).children;
}

type PlainKind = Exclude<Annotation["kind"], "decimal" | "whole" | "timestamp">;

const LOGICAL_KINDS: Readonly<Record<number, PlainKind>> = {
  1: "string",
  2: "map",
  3: "list",
  4: "string",
  6: "date",
  7: "time",
  11: "unknown",
  12: "string",
  13: "none",
  16: "variant",
};
const LOGICAL = { decimal: 5, timestamp: 8, whole: 10 };

const CONVERTED_KINDS: Readonly<Record<number, PlainKind>> = {
  0: "string",
  1: "map",
  2: "map",
  3: "list",
  4: "string",
  6: "date",
  7: "time",
  8: "time",
  19: "string",
  20: "none",
};
const CONVERTED = { decimal: 5, millis: 9, micros: 10, firstUnsigned: 11, firstSigned: 15, lastSigned: 18 };

function annotationOf(element: Struct): Annotation {
  const logical = element.struct(ELEMENT.logical);
  const choice = logical?.choice;
  const details = choice === undefined ? undefined : logical?.struct(choice);
  if (choice === undefined || !details) return convertedAnnotation(element);
  if (choice === LOGICAL.decimal) {
    return { kind: "decimal", scale: details.number(1) ?? 0, precision: details.number(2) ?? 0 };
  }
  if (choice === LOGICAL.whole) return { kind: "whole", bits: details.number(1) ?? 0, isSigned: details.flag(2) };
  if (choice !== LOGICAL.timestamp) return { kind: LOGICAL_KINDS[choice] ?? "other" };
  const unit = TIME_UNITS[details.struct(2)?.choice ?? -1];
  return unit ? { kind: "timestamp", unit, isInstant: details.flag(1) } : { kind: "other" };
}

function convertedAnnotation(element: Struct): Annotation {
  const code = element.number(ELEMENT.converted);
  if (code === undefined) return { kind: "none" };
  if (code === CONVERTED.decimal) {
    const [precision = 0, scale = 0] = [element.number(ELEMENT.precision), element.number(ELEMENT.scale)];
    return { kind: "decimal", precision, scale };
  }
  if (code === CONVERTED.millis || code === CONVERTED.micros) {
    return { kind: "timestamp", unit: code === CONVERTED.millis ? "milliseconds" : "microseconds", isInstant: true };
  }
  if (code < CONVERTED.firstUnsigned || code > CONVERTED.lastSigned) return { kind: CONVERTED_KINDS[code] ?? "other" };
  return { kind: "whole", bits: 8 << ((code - CONVERTED.firstUnsigned) % 4), isSigned: code >= CONVERTED.firstSigned };
}

/** How a field's groups and repetitions make up a value. A wrapper is a group that only says whether it is null. */
export type Shape =
  | { readonly kind: "leaf"; readonly field: Field }
  | { readonly kind: "wrapper" | "array"; readonly inner: Shape }
  | { readonly kind: "map"; readonly key: Shape; readonly value: Shape }
  | { readonly kind: "struct"; readonly field: Field };

export function shapeOf(field: Field): Shape {
  return field.isRepeated ? { kind: "array", inner: itemShape(field) } : itemShape(field);
}

function itemShape(field: Field): Shape {
  if (field.physical) return { kind: "leaf", field };
  const { kind } = field.annotation;
  const [repeated] = field.children;
  if (field.children.length !== 1 || !repeated.isRepeated) return { kind: "struct", field };
  const parts = repeated.children;
  if (kind === "map" && parts.length === 2) {
    return { kind: "wrapper", inner: { kind: "map", key: shapeOf(parts[0]), value: shapeOf(parts[1]) } };
  }
  if (kind !== "list") return { kind: "struct", field };
  // Old writers left out the middle level, and the format's rules say how to tell.
  const isElement =
    parts.length !== 1 || parts[0].isRepeated || ["array", `${field.name}_tuple`].includes(repeated.name);
  const inner: Shape = isElement ? itemShape(repeated) : { kind: "wrapper", inner: shapeOf(parts[0]) };
  return { kind: "wrapper", inner: { kind: "array", inner } };
}
