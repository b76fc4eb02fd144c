import type { Batch } from "../../../core/columnar/vector.js";
import type { Attribute } from "../../../core/plan/expr.js";
import type { JoinKey } from "../../../core/plan/join-keys.js";
import { type Code, SKIP_ROW } from "../codegen/code.js";
import { emitExpr } from "../codegen/expression.js";
import { Loop } from "../codegen/loop.js";
import type { Scope } from "../codegen/operand.js";
import { GroupTable } from "../groups/group-table.js";
import { type KeyEncoder, keyEncoderOf } from "../groups/key-encoders.js";
import { type Buckets, bucketsOf } from "../vectors/buckets.js";

/** The rows of a join's right side by key. Without keys they are all in one bucket, which makes a nested loop. */
export class JoinTable {
  readonly buckets: Buckets;
  private readonly table: GroupTable;
  private readonly encoders: readonly KeyEncoder[];

  constructor(
    readonly batch: Batch,
    columns: readonly Attribute[],
    private readonly keys: readonly JoinKey[],
  ) {
    this.table = new GroupTable(keys.length);
    this.encoders = keys.map(({ right }) => keyEncoderOf(right.type));
    const groups = new Int32Array(batch.length).fill(-1);
    new Loop(columns, (code, scope) => {
      const words = keys.map(({ right, nullSafe }, i) => {
        const operand = emitExpr(code, scope, right);
        // With no null in the table, a null on the left finds nothing.
        if (!nullSafe) code.line(`if (${operand.isNull}) ${SKIP_ROW}`);
        return this.encoders[i].emitWord(code, operand);
      });
      code.line(`${code.constant(groups)}[row] = ${this.table.emitInsert(code, words)};`);
    }).run(batch, () => this.table.makeRoom());
    for (const encoder of this.encoders) encoder.frozen = true;
    this.buckets = bucketsOf(groups, this.table.count);
  }

  /** Emits a loop over the right rows whose keys are those of the current left row. */
  emitCandidates(code: Code, scope: Scope, emitBody: (rightRow: string) => void): void {
    const words = this.keys.map(({ left }, i) => this.encoders[i].emitWord(code, emitExpr(code, scope, left)));
    const group = this.table.emitFind(code, words);
    const { starts, rows, largest } = this.buckets;
    if (largest === 1) {
      // When every right row has a key of its own, groups are numbered as the rows are.
      const rightRow = rows.length === this.batch.length ? group : `${code.constant(rows)}[${group}]`;
      code.block(`if (${group} >= 0)`, () => emitBody(code.variable(rightRow)));
      return;
    }
    const bounds = code.constant(starts);
    code.block(
      `if (${group} >= 0) for (let at = ${bounds}[${group}], stop = ${bounds}[${group} + 1]; at < stop; at++)`,
      () => emitBody(code.variable(`${code.constant(rows)}[at]`)),
    );
  }
}
