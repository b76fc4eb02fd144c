import { gatherBatch } from "../../../core/columnar/gather.js";
import { type Batch, type NumberVector, sliceBatch } from "../../../core/columnar/vector.js";
import type { Attribute } from "../../../core/plan/expr.js";
import { concatBatches } from "../vectors/concat.js";
import { CHUNK_ROWS } from "../vectors/select.js";

/** Puts the shares' groups in the order of their first rows, which the last column gives. That is one thread's order. */
export function* interleave(shares: readonly Batch[][], output: readonly Attribute[]): Generator<Batch> {
  const firstRows = (batch: Batch) => (batch.columns[output.length] as NumberVector).data as Int32Array;
  /** For each row of a stretch of the input, one more than the place of the group that it starts. */
  const slots = new Int32Array(CHUNK_ROWS);
  const order = new Int32Array(CHUNK_ROWS + 1);
  for (
    let left = shares.filter((share) => share.length > 0);
    left.length > 0;
    left = left.filter((share) => share.length > 0)
  ) {
    const start = Math.min(...left.map(([batch]) => firstRows(batch)[0]));
    const taken: Batch[] = [];
    let count = 0;
    for (const share of left) {
      while (share.length > 0 && firstRows(share[0])[0] < start + CHUNK_ROWS) {
        const [batch] = share;
        const length = mark(firstRows(batch), start, count, slots);
        count += length;
        taken.push(sliceBatch(batch, 0, length));
        if (length === batch.length) share.shift();
        else share[0] = sliceBatch(batch, length, batch.length);
      }
    }
    collect(slots, order);
    yield gatherBatch(concatBatches(taken, output), order.subarray(0, count));
  }
}

function mark(firstRows: Int32Array, start: number, before: number, slots: Int32Array): number {
  let group = 0;
  for (; group < firstRows.length && firstRows[group] - start < slots.length; group++) {
    slots[firstRows[group] - start] = before + group + 1;
  }
  return group;
}

/** Lists the places in the slots, and clears them. */
function collect(slots: Int32Array, order: Int32Array): void {
  for (let slot = 0, count = 0; slot < slots.length; slot++) {
    order[count] = slots[slot] - 1;
    count += -slots[slot] >>> 31;
  }
  slots.fill(0);
}
