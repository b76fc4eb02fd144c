import { checkpoint } from "../../../core/activity.js";
import { vectorOf } from "../../../core/columnar/builder.js";
import { gather, gatherBatch } from "../../../core/columnar/gather.js";
import { type Batch, sliceBatch, type Vector } from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Value } from "../../../core/values/value.js";
import { checkMemory } from "../memory-limit.js";

/** The most rows that a streaming operator takes or makes at a time. */
export const CHUNK_ROWS = 65_536;

/** The same rows, in batches that are neither empty nor longer than `CHUNK_ROWS`. */
export function* chunksOf(batches: Iterable<Batch>): Generator<Batch> {
  for (const batch of batches) {
    for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
      checkpoint();
      checkMemory();
      yield sliceBatch(batch, start, Math.min(start + CHUNK_ROWS, batch.length));
    }
  }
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

export function rowCountOf(batches: readonly Batch[]): number {
  return batches.reduce((sum, batch) => sum + batch.length, 0);
}

/** A fixed choice of about `size` rows, scattered so that no period in the data can bias it. */
export function sampleOf(batches: readonly Batch[], size: number): Batch[] {
  const rate = Math.min(1, size / rowCountOf(batches));
  return batches.map((batch) => {
    const rows = identityRows(Math.ceil(batch.length * rate));
    for (let i = 0; i < rows.length; i++) rows[i] = ((i * 0.6180339887498949) % 1) * batch.length;
    return gatherBatch(batch, rows);
  });
}
