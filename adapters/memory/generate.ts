import { builderOf } from "../../core/columnar/builder.js";
import { gatherBatch } from "../../core/columnar/gather.js";
import { type Batch, readerOf, sliceBatch } from "../../core/columnar/vector.js";
import type { Generate } from "../../core/plan/plan.js";
import type { Value } from "../../core/values/value.js";
import { Projector } from "./pipeline.js";
import { CHUNK_ROWS } from "./vectors/select.js";

type Structs = readonly (readonly Value[] | null)[];

const ONE_NULL: Structs = [null];

export function* generateBatches(plan: Generate, input: Iterable<Batch>): Generator<Batch> {
  const projector = new Projector(plan.child.output, [plan.rows]);
  // Arrays may be long, so each step takes as many rows as filled about one chunk in the last.
  let step = 16;
  for (const batch of input) {
    for (let start = 0; start < batch.length; ) {
      const part = sliceBatch(batch, start, Math.min(start + step, batch.length));
      const output = expand(plan, part, readerOf(projector.apply(part).columns[0], plan.rows.type));
      start += part.length;
      step = Math.min(step * 4, CHUNK_ROWS, Math.ceil((part.length * CHUNK_ROWS) / (output.length + 1)));
      if (output.length > 0) yield output;
    }
  }
}

function expand({ generated, outer }: Generate, batch: Batch, arrayAt: (row: number) => Value): Batch {
  const builders = generated.map(({ type }) => builderOf(type));
  const rows: number[] = [];
  for (let row = 0; row < batch.length; row++) {
    const structs = (arrayAt(row) ?? []) as Structs;
    for (const struct of outer && structs.length === 0 ? ONE_NULL : structs) {
      rows.push(row);
      for (let field = 0; field < builders.length; field++)
        builders[field].append(struct === null ? null : struct[field]);
    }
  }
  const repeated = gatherBatch(batch, Int32Array.from(rows));
  return { length: rows.length, columns: [...repeated.columns, ...builders.map((builder) => builder.finish())] };
}
