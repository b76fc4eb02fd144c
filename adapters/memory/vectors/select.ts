import { checkpoint } from "../../../core/activity.js";
import { vectorOf } from "../../../core/columnar/builder.js";
import {
  type Batch,
  type DictionaryVector,
  type NumberArray,
  sliceBatch,
  type Vector,
} from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Value } from "../../../core/values/value.js";
import { compile, tagOf } from "../codegen/compile.js";
import type { ArrayType } from "./forms.js";

/** The most rows that a streaming operator takes or makes at a time. */
export const CHUNK_ROWS = 65_536;

/** The same rows, in batches that are neither empty nor longer than `CHUNK_ROWS`. */
export function* chunksOf(batches: Iterable<Batch>): Generator<Batch> {
  for (const batch of batches) {
    for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
      checkpoint();
      yield sliceBatch(batch, start, Math.min(start + CHUNK_ROWS, batch.length));
    }
  }
}

export function gatherBatch(batch: Batch, rows: Int32Array): Batch {
  return { length: rows.length, columns: batch.columns.map((vector) => gather(vector, rows)) };
}

/** The given rows of a vector, in the given order. When `padded`, a row may be -1, which gives null. */
export function gather(vector: Vector, rows: Int32Array, padded = false): Vector {
  if (vector.kind === "boxed") {
    const values = new Array<Value>(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = rows[i] < 0 ? null : vector.values[rows[i]];
    return { kind: "boxed", values };
  }
  if (vector.kind === "dictionary") {
    const { dictionary, nullCode } = padded ? withNullEntry(vector.dictionary) : { ...vector, nullCode: 0 };
    return { kind: "dictionary", codes: gatherArray(vector.codes, rows, nullCode), dictionary };
  }
  const nulls = vector.nulls ? gatherArray(vector.nulls, rows, 1) : padded ? paddingOf(rows) : undefined;
  return { kind: "number", data: gatherArray(vector.data, rows, 0), nulls: nulls?.includes(1) ? nulls : undefined };
}

function paddingOf(rows: Int32Array): Uint8Array {
  const nulls = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) nulls[i] = rows[i] >>> 31;
  return nulls;
}

type Copier = (source: NumberArray, rows: Int32Array, target: NumberArray, padding: number) => void;

const COPY =
  "for (let i = 0; i < rows.length; i++) { const row = rows[i]; target[i] = row < 0 ? padding : source[row]; }";
const copiers = new Map<ArrayType, Copier>();

export function gatherArray<T extends NumberArray>(source: T, rows: Int32Array, padding = 0): T {
  const arrayType = source.constructor as ArrayType;
  let copy = copiers.get(arrayType);
  if (!copy) {
    copy = compile<Copier>("source, rows, target, padding", tagOf(arrayType.name) + COPY);
    copiers.set(arrayType, copy);
  }
  const target = new arrayType(rows.length);
  copy(source, rows, target, padding);
  return target as T;
}

type Dictionary = DictionaryVector["dictionary"];

const nullEntries = new WeakMap<Dictionary, { dictionary: Dictionary; nullCode: number; length: number }>();

/** Remembered, so that the batches of an outer join share one dictionary. */
function withNullEntry(original: Dictionary): { dictionary: Dictionary; nullCode: number } {
  const { length } = original;
  let known = nullEntries.get(original);
  if (known?.length !== length) {
    const found = original.indexOf(null);
    known = { dictionary: found < 0 ? [...original, null] : original, nullCode: found < 0 ? length : found, length };
    nullEntries.set(original, known);
  }
  return known;
}

export function identityRows(length: number): Int32Array {
  const rows = new Int32Array(length);
  for (let i = 0; i < length; i++) rows[i] = i;
  return rows;
}

/** One column of the rows from `start` up to `end` of a matrix that is stored row by row. */
export function matrixColumn(
  matrix: Int32Array,
  width: number,
  column: number,
  start: number,
  end: number,
): Int32Array {
  const values = new Int32Array(end - start);
  for (let row = start; row < end; row++) values[row - start] = matrix[row * width + column];
  return values;
}

export function repeated(value: Value, type: DataType, length: number): Vector {
  return gather(vectorOf([value], type), new Int32Array(length));
}
