import { resized } from "../../../core/columnar/builder.js";
import type { NumberArray, NumberVector, Vector } from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import { holdsInt, isFloating } from "../../../core/types/families.js";
import type { Value } from "../../../core/values/value.js";
import { checkMemory } from "../memory-limit.js";

export type ArrayType = new (length: number) => NumberArray;

/** The array that holds a type's values, bigints aside, or undefined when they are not numbers or booleans. */
export function arrayTypeOf(type: DataType): ArrayType | undefined {
  if (holdsInt(type) || isFloating(type)) return Float64Array;
  switch (type.kind) {
    case "boolean":
      return Uint8Array;
    case "byte":
    case "short":
    case "integer":
    case "date":
    case "yearMonthInterval":
      return Int32Array;
    default:
      return undefined;
  }
}

/** The magnitude up to which an integer surely fits an exact type, and is held as a number. */
export function exactLimitOf(type: DataType): number {
  if (type.kind === "decimal") return Math.min(10 ** type.precision - 1, Number.MAX_SAFE_INTEGER);
  if (holdsInt(type)) return Number.MAX_SAFE_INTEGER;
  return type.kind === "byte" ? 0x7f : type.kind === "short" ? 0x7fff : 0x7fffffff;
}

/** Equal for two vectors exactly when the same code can read both. */
export function formOf(vector: Vector): number {
  if (vector.kind !== "number") return vector.kind === "boxed" ? -1 : -2;
  return vector.data.BYTES_PER_ELEMENT * 2 + (vector.nulls ? 1 : 0);
}

/** A vector of numbers with some rows replaced by values that it cannot hold. */
export function withBoxed(
  vector: NumberVector,
  replacements: readonly (readonly [row: number, value: Value])[],
): Vector {
  if (replacements.length === 0) return vector;
  const values = Array.from(vector.data, (value, row): Value => (vector.nulls?.[row] ? null : value));
  for (const [row, value] of replacements) values[row] = value;
  return { kind: "boxed", values };
}

/** Makes the null mask of a vector, only if a row needs it. */
export class NullMask {
  nulls: Uint8Array | undefined;

  constructor(private readonly length: number) {}

  set(row: number): void {
    this.nulls ??= new Uint8Array(this.length);
    this.nulls[row] = 1;
  }
}

/** One byte per row, 1 for null, or undefined when no row is. */
export function nullsOf(vector: Vector): Uint8Array | undefined {
  if (vector.kind === "number") return vector.nulls;
  const [items, sought] =
    vector.kind === "boxed" ? [vector.values, null] : [vector.codes, vector.dictionary.indexOf(null)];
  const mask = new NullMask(items.length);
  for (let row = 0; row < items.length; row++) if (items[row] === sought) mask.set(row);
  return mask.nulls;
}

export function doublesOf(length: number, valueAt: (row: number) => number | null): NumberVector {
  const data = new Float64Array(length);
  const mask = new NullMask(length);
  for (let row = 0; row < length; row++) {
    const value = valueAt(row);
    if (value === null) mask.set(row);
    else data[row] = value;
  }
  return { kind: "number", data, nulls: mask.nulls };
}

/** The array, or a copy that is long enough. It grows in big steps, since pages cost nothing until they are written. */
export function withRoomFor<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  checkMemory(length * array.BYTES_PER_ELEMENT);
  return resized(array, Math.max(length, Math.min(array.length * 4, 2 ** 30)));
}

/** A vector's values or codes, and then its null mask if it has one. */
export function arraysOf(vector: Vector): NumberArray[] {
  if (vector.kind !== "number") return vector.kind === "dictionary" ? [vector.codes] : [];
  return vector.nulls ? [vector.data, vector.nulls] : [vector.data];
}
