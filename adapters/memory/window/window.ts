import type { Batch, Vector } from "../../../core/columnar/vector.js";
import type { WindowCall, WindowFunction } from "../../../core/plan/expr.js";
import type { RankingFunction } from "../../../core/plan/kernels.js";
import type { Window } from "../../../core/plan/plan.js";
import type { DataType } from "../../../core/types/data-type.js";
import { concatBatches, concatVectors } from "../vectors/concat.js";
import { arrayTypeOf, nullsOf } from "../vectors/forms.js";
import { gather } from "../vectors/select.js";
import { framedResult } from "./framed.js";
import { Layout } from "./layout.js";

export function* windowBatches({ child, functions }: Window, input: Iterable<Batch>): Generator<Batch> {
  if (functions.length === 0) return yield* input;
  const all = concatBatches(input, child.output);
  if (all.length === 0) return;
  const layout = new Layout(all, child.output, functions[0].expr);
  const results = functions.map(({ expr }) => resultOf(layout, expr));
  yield { length: all.length, columns: [...layout.batch.columns, ...results] };
}

function resultOf(layout: Layout, { fn, type }: WindowCall): Vector {
  if (fn.kind === "framed") return framedResult(layout, fn.call, fn.frame);
  return fn.kind === "ranking" ? rankingResult(layout, fn.fn, type) : offsetResult(layout, fn, type);
}

function rankingResult(layout: Layout, { kernel }: RankingFunction, type: DataType): Vector {
  const data = new (arrayTypeOf(type) ?? Float64Array)(layout.batch.length);
  const { peers } = layout;
  const position = { row: 0, peerStart: 0, peerEnd: 0, peerGroup: 0, size: 0 };
  let run = 0;
  layout.forEachPartition((start, end) => {
    position.size = end - start;
    for (position.peerGroup = 0; peers[run] < end; position.peerGroup++, run++) {
      position.peerStart = peers[run] - start;
      position.peerEnd = peers[run + 1] - start;
      for (position.row = position.peerStart; position.row < position.peerEnd; position.row++) {
        data[start + position.row] = kernel(position);
      }
    }
  });
  return { kind: "number", data, nulls: undefined };
}

function offsetResult(layout: Layout, fn: Extract<WindowFunction, { kind: "offset" }>, type: DataType): Vector {
  const [values] = layout.compute([fn.value]);
  const rows = offsetRows(layout, fn.offset, fn.ignoreNulls && fn.offset !== 0 ? nullsOf(values) : undefined);
  if (fn.fallback.kind === "literal" && fn.fallback.value === null) return gather(values, rows, true);
  // Spark computes the fallback on every row, so it can fail where it is not needed.
  const [fallbacks] = layout.compute([fn.fallback]);
  for (let row = 0; row < rows.length; row++) if (rows[row] < 0) rows[row] = rows.length + row;
  return gather(concatVectors([values, fallbacks], type), rows);
}

/** The row that lies `offset` rows on in the same partition, not counting those `ignored`, or -1. */
function offsetRows(layout: Layout, offset: number, ignored: Uint8Array | undefined): Int32Array {
  const rows = new Int32Array(layout.batch.length);
  const passed = new Int32Array(ignored ? rows.length : 0);
  const distance = Math.abs(offset);
  layout.forEachPartition((start, end) => {
    if (!ignored) {
      for (let row = start; row < end; row++)
        rows[row] = row + offset >= start && row + offset < end ? row + offset : -1;
      return;
    }
    for (let step = 0, count = 0; step < end - start; step++) {
      const row = offset < 0 ? start + step : end - 1 - step;
      rows[row] = count >= distance ? passed[count - distance] : -1;
      if (ignored[row] === 0) passed[count++] = row;
    }
  });
  return rows;
}
