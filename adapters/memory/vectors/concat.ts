import { vectorOf } from "../../../core/columnar/builder.js";
import {
  type Batch,
  type DictionaryVector,
  type NumberVector,
  readerOf,
  type Vector,
} from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Value } from "../../../core/values/value.js";
import { ValueIndex } from "../groups/value-index.js";
import type { ArrayType } from "./forms.js";

export function lengthOf(vector: Vector): number {
  return (vector.kind === "number" ? vector.data : vector.kind === "boxed" ? vector.values : vector.codes).length;
}

/** All the rows as one batch. */
export function concatBatches(input: Iterable<Batch>, columns: readonly { readonly type: DataType }[]): Batch {
  const batches = [...input].filter((batch) => batch.length > 0);
  const partsOf = (column: number) => batches.map((batch) => batch.columns[column]);
  return {
    length: batches.reduce((sum, batch) => sum + batch.length, 0),
    columns: columns.map(({ type }, i) => concatVectors(partsOf(i), type)),
  };
}

export function concatVectors(parts: readonly Vector[], type: DataType): Vector {
  if (parts.length <= 1) return parts[0] ?? vectorOf([], type);
  const length = parts.reduce((sum, part) => sum + lengthOf(part), 0);
  if (parts.every((part) => part.kind === "number")) return concatNumbers(parts, length);
  if (parts.every((part) => part.kind === "dictionary")) return concatDictionaries(parts, length);
  const values: Value[] = [];
  for (const part of parts) {
    const read = readerOf(part, type);
    for (let row = 0, end = lengthOf(part); row < end; row++) values.push(read(row));
  }
  return { kind: "boxed", values };
}

function concatNumbers(parts: readonly NumberVector[], length: number): Vector {
  const widest = parts.reduce((a, b) => (b.data.BYTES_PER_ELEMENT > a.data.BYTES_PER_ELEMENT ? b : a));
  const data = new (widest.data.constructor as ArrayType)(length);
  const nulls = parts.some((part) => part.nulls) ? new Uint8Array(length) : undefined;
  let offset = 0;
  for (const part of parts) {
    data.set(part.data, offset);
    if (part.nulls) nulls?.set(part.nulls, offset);
    offset += part.data.length;
  }
  return { kind: "number", data, nulls };
}

function concatDictionaries(parts: readonly DictionaryVector[], length: number): Vector {
  const shared = parts.every((part) => part.dictionary === parts[0].dictionary);
  const codes = new Int32Array(length);
  const index = new ValueIndex();
  const translations = new Map<unknown, Int32Array>();
  let offset = 0;
  for (const { codes: source, dictionary } of parts) {
    if (shared) {
      codes.set(source, offset);
    } else {
      const known = translations.get(dictionary) ?? new Int32Array(dictionary.length);
      translations.set(dictionary, known);
      for (let row = 0; row < source.length; row++) {
        known[source[row]] ||= index.add(dictionary[source[row]]) + 1;
        codes[offset + row] = known[source[row]] - 1;
      }
    }
    offset += source.length;
  }
  return { kind: "dictionary", codes, dictionary: shared ? parts[0].dictionary : (index.values as (string | null)[]) };
}
