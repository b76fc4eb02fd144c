import { formatterOf } from "../core/casts/to-string.js";
import { invalidArgument } from "../core/errors.js";
import { describeValue } from "../core/interop/objects.js";
import type { Settings } from "../core/settings.js";
import type { DataType } from "../core/types/data-type.js";
import { childTypes, containsType, isFloating } from "../core/types/families.js";
import { comparatorOf } from "../core/values/compare.js";
import type { MapValue, Value } from "../core/values/value.js";

/** Floats and doubles match when `|actual - expected| <= atol + rtol * |expected|`. Other values must be equal. */
export interface Tolerance {
  /** The relative tolerance. */
  readonly rtol?: number;
  /** The absolute tolerance. */
  readonly atol?: number;
}

export type Matcher = (actual: Value, expected: Value) => boolean;

/** A misspelt option would weaken a test without a word, so it is an error. */
export function withDefaults<T extends object>(options: T, defaults: Required<T>): Required<T> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(defaults, name)) {
      throw invalidArgument(`There is no option ${name}. The options are ${Object.keys(defaults).join(", ")}.`);
    }
    const isNumber = typeof Reflect.get(defaults, name) === "number";
    if (isNumber ? typeof value === "number" && value >= 0 : typeof value === "boolean") continue;
    const wanted = isNumber ? "a number that is not negative" : "true or false";
    throw invalidArgument(`The option ${name} must be ${wanted}, not ${describeValue(value)}.`);
  }
  return { ...defaults, ...Object.fromEntries(given) };
}

export function matcherOf(type: DataType, tolerance: Required<Tolerance>): Matcher {
  if (!containsType(type, isFloating)) {
    const compare = comparatorOf(type);
    return (actual, expected) => compare(actual, expected) === 0;
  }
  const matches = nonNullMatcherOf(type, tolerance);
  return (actual, expected) => (actual === null || expected === null ? actual === expected : matches(actual, expected));
}

function nonNullMatcherOf(type: DataType, tolerance: Required<Tolerance>): Matcher {
  const parts = childTypes(type).map((child) => matcherOf(child, tolerance));
  if (type.kind === "map") {
    const order = comparatorOf(type.keyType);
    const flat = (map: Value) => (map as MapValue).toSorted(([a], [b]) => order(a, b)).flat();
    return (actual, expected) => itemsMatch(flat(actual), flat(expected), parts);
  }
  if (!isFloating(type)) return (actual, expected) => itemsMatch(actual as Value[], expected as Value[], parts);
  return (actual, expected) => {
    const [a, b] = [actual as number, expected as number];
    if (!Number.isFinite(a) || !Number.isFinite(b)) return Object.is(a, b);
    return Math.abs(a - b) <= tolerance.atol + tolerance.rtol * Math.abs(b);
  };
}

function itemsMatch(actual: readonly Value[], expected: readonly Value[], cycle: readonly Matcher[]): boolean {
  return actual.length === expected.length && actual.every((item, i) => cycle[i % cycle.length](item, expected[i]));
}

/** As `show()` prints a value, but with strings in quotes, so that spaces and the word NULL can be told apart. */
export function printerOf(type: DataType, settings: Settings): (value: Value) => string {
  const parts = childTypes(type).map((child) => printerOf(child, settings));
  const format = formatterOf(type, "show", settings);
  return (value) => {
    if (value === null) return "NULL";
    if (type.kind === "string") return JSON.stringify(value);
    if (type.kind === "array") return `[${(value as Value[]).map((item) => parts[0](item)).join(", ")}]`;
    if (type.kind === "struct") return `{${(value as Value[]).map((item, i) => parts[i](item)).join(", ")}}`;
    if (type.kind !== "map") return format(value);
    return `{${(value as MapValue).map(([key, item]) => `${parts[0](key)} -> ${parts[1](item)}`).join(", ")}}`;
  };
}
