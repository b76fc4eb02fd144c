import { gather, gatherBatch } from "../../../core/columnar/gather.js";
import { type Batch, sliceBatch } from "../../../core/columnar/vector.js";
import type { Expr } from "../../../core/plan/expr.js";
import { splitCondition } from "../../../core/plan/join-keys.js";
import type { Join } from "../../../core/plan/plan.js";
import { type Code, PAUSE, SKIP_ROW } from "../codegen/code.js";
import { emitCondition } from "../codegen/expression.js";
import { Loop } from "../codegen/loop.js";
import { columnOperand, type Scope } from "../codegen/operand.js";
import { concatBatches } from "../vectors/concat.js";
import { CHUNK_ROWS, chunksOf, identityRows, repeated } from "../vectors/select.js";
import { JoinTable } from "./join-table.js";

/** Holds the right side in a table and streams the left past it. Unmatched right rows come last. */
export function* joinBatches(plan: Join, left: Iterable<Batch>, right: Iterable<Batch>): Generator<Batch> {
  const { keys, residual } = splitCondition(plan);
  let prober: Prober | undefined;
  const start = () => {
    const table = new JoinTable(concatBatches(right, plan.right.output), plan.right.output, keys);
    return new Prober(plan, table, residual);
  };
  for (const chunk of chunksOf(left)) {
    prober ??= start();
    yield* prober.probe(chunk);
  }
  if (plan.type === "right" || plan.type === "full") yield (prober ?? start()).unmatched();
}

class Prober {
  /** The rows of the output so far. A right row of -1 stands for nulls. */
  private readonly pairs = { count: 0, left: new Int32Array(0), right: new Int32Array(0) };
  private readonly matched: Uint8Array | undefined;
  private readonly keepsLeft: boolean;
  private readonly yieldsRight: boolean;
  private readonly loop: Loop;

  constructor(
    private readonly plan: Join,
    private readonly table: JoinTable,
    private readonly residual: Expr | undefined,
  ) {
    const { type } = plan;
    this.keepsLeft = type === "left" || type === "full" || type === "anti";
    this.yieldsRight = type !== "semi" && type !== "anti";
    this.matched = type === "right" || type === "full" ? new Uint8Array(table.batch.length) : undefined;
    this.loop = new Loop(plan.left.output, (code, scope) => this.emitProbe(code, scope));
  }

  private emitProbe(code: Code, scope: Scope): void {
    const { pairs, plan, table } = this;
    const count = code.counter(() => pairs);
    const [left, right] = [code.bind(() => pairs.left), code.bind(() => pairs.right)];
    const pair = (rightRow: string) =>
      `${left}[${count}] = row; ${right}[${count}] = ${rightRow}; if (++${count} >= ${CHUNK_ROWS}) ${PAUSE}`;
    const first = code.variable(count);
    table.emitCandidates(code, scope, (rightRow) =>
      code.escapable((leave) => {
        if (this.residual) {
          for (const [i, { id, type }] of plan.right.output.entries()) {
            const vector = table.batch.columns[i];
            scope.set(
              id,
              columnOperand(code, type, vector, () => vector, rightRow),
            );
          }
          emitCondition(code, scope, this.residual, leave);
        }
        if (this.matched) code.line(`${code.constant(this.matched)}[${rightRow}] = 1;`);
        if (plan.type !== "anti") code.line(pair(rightRow));
        if (!this.yieldsRight) code.line(SKIP_ROW);
      }),
    );
    if (this.keepsLeft) code.line(`if (${count} === ${first}) { ${pair("-1")} }`);
  }

  *probe(chunk: Batch): Generator<Batch> {
    const { pairs, table } = this;
    const fanOut = this.yieldsRight ? Math.max(1, table.buckets.largest) : 1;
    const capacity = Math.min(chunk.length * fanOut, CHUNK_ROWS + fanOut);
    if (pairs.left.length < capacity) {
      pairs.left = new Int32Array(capacity);
      pairs.right = new Int32Array(capacity);
    }
    for (let row = 0; row < chunk.length; ) {
      const start = row;
      pairs.count = 0;
      row = this.loop.runUntilPause(chunk, start);
      const length = pairs.count;
      if (length === 0) continue;
      const isOneEach = length === row - start && (fanOut === 1 || this.keepsLeft);
      const left = isOneEach ? sliceBatch(chunk, start, row) : gatherBatch(chunk, pairs.left.subarray(0, length));
      const rightRows = pairs.right.subarray(0, length);
      const right = this.yieldsRight
        ? table.batch.columns.map((vector) => gather(vector, rightRows, this.keepsLeft))
        : [];
      yield { length, columns: [...left.columns, ...right] };
    }
  }

  unmatched(): Batch {
    const { batch } = this.table;
    const rows = identityRows(batch.length).filter((row) => !this.matched?.[row]);
    const nulls = this.plan.left.output.map(({ type }) => repeated(null, type, rows.length));
    return { length: rows.length, columns: [...nulls, ...gatherBatch(batch, rows).columns] };
  }
}
