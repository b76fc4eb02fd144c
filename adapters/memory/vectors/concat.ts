import { vectorOf } from "../../../core/columnar/builder.js";
import { DictionaryMerger } from "../../../core/columnar/compact.js";
import {
  type Batch,
  type DictionaryVector,
  type NumberVector,
  readerOf,
  type Vector,
} from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Value } from "../../../core/values/value.js";
import { checkMemory } from "../memory-limit.js";
import type { ArrayType } from "./forms.js";
import { rowCountOf } from "./select.js";

export function lengthOf(vector: Vector): number {
  return (vector.kind === "number" ? vector.data : vector.kind === "boxed" ? vector.values : vector.codes).length;
}

/** All the rows as one batch. */
export function concatBatches(input: Iterable<Batch>, columns: readonly { readonly type: DataType }[]): Batch {
  const batches = [...input].filter((batch) => batch.length > 0);
  const partsOf = (column: number) => batches.map((batch) => batch.columns[column]);
  return {
    length: rowCountOf(batches),
    columns: columns.map(({ type }, i) => concatVectors(partsOf(i), type)),
  };
}

export function concatVectors(parts: readonly Vector[], type: DataType): Vector {
  if (parts.length <= 1) return parts[0] ?? vectorOf([], type);
  const length = parts.reduce((sum, part) => sum + lengthOf(part), 0);
  checkMemory(length * 8);
  if (parts.every((part) => part.kind === "number")) return concatNumbers(parts, length);
  if (parts.every((part) => part.kind === "dictionary")) return concatDictionaries(parts, length);
  const values: Value[] = [];
  for (const part of parts) {
    const read = readerOf(part, type);
    for (let row = 0, end = lengthOf(part); row < end; row++) values.push(read(row));
  }
  return { kind: "boxed", values };
}

/** Zeros, in a form that can hold the rows of any of the parts. */
export function blankLike(parts: readonly NumberVector[], length: number): NumberVector {
  const widest = parts.reduce((a, b) => (b.data.BYTES_PER_ELEMENT > a.data.BYTES_PER_ELEMENT ? b : a));
  const nulls = parts.some((part) => part.nulls) ? new Uint8Array(length) : undefined;
  return { kind: "number", data: new (widest.data.constructor as ArrayType)(length), nulls };
}

function concatNumbers(parts: readonly NumberVector[], length: number): Vector {
  const { data, nulls } = blankLike(parts, length);
  let offset = 0;
  for (const part of parts) {
    data.set(part.data, offset);
    if (part.nulls) nulls?.set(part.nulls, offset);
    offset += part.data.length;
  }
  return { kind: "number", data, nulls };
}

function concatDictionaries(parts: readonly DictionaryVector[], length: number): Vector {
  const merged = withOneDictionary(parts);
  const codes = new Int32Array(length);
  let offset = 0;
  for (const part of merged) {
    codes.set(part.codes, offset);
    offset += part.codes.length;
  }
  return { kind: "dictionary", codes, dictionary: merged[0].dictionary };
}

export function withOneDictionary(parts: readonly DictionaryVector[]): readonly DictionaryVector[] {
  if (parts.every((part) => part.dictionary === parts[0].dictionary)) return parts;
  const merger = new DictionaryMerger();
  return parts.map((part) => merger.merge(part));
}
