import { type Batch, sliceBatch, type Vector } from "../../../core/columnar/vector.js";
import { groupingIdOf } from "../../../core/plan/build-plan.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { Aggregate } from "../../../core/plan/plan.js";
import type { DataType } from "../../../core/types/data-type.js";
import { toInt } from "../../../core/values/int.js";
import type { Code } from "../codegen/code.js";
import { emitExpr } from "../codegen/expression.js";
import { Loop } from "../codegen/loop.js";
import { isTrue, NEVER, type Operand, type Scope } from "../codegen/operand.js";
import { type KeyEncoder, keyEncoderOf } from "../groups/key-encoders.js";
import type { KeyShare } from "../groups/key-share.js";
import { zeroNormalizerOf } from "../groups/normalize.js";
import { emitSteps, type Pipeline } from "../pipeline.js";
import { withRoomFor } from "../vectors/forms.js";
import { CHUNK_ROWS, chunksOf, matrixColumn, repeated } from "../vectors/select.js";
import { ONLY_GROUP } from "./accumulator.js";
import { type Grouping, groupingsOf } from "./grouping.js";

/** Aggregates the batches of a pipeline's source, in one loop with the pipeline's steps. */
export function* aggregateBatches(plan: Aggregate, pipeline: Pipeline, input: Iterable<Batch>): Generator<Batch> {
  const aggregation = new Aggregation(plan, pipeline);
  for (const chunk of chunksOf(input)) aggregation.add(chunk);
  yield* aggregation.finish();
}

/** Aggregates one share's groups. A last column gives each one's first row, by which the shares are put in order. */
export function aggregateShare(plan: Aggregate, pipeline: Pipeline, input: Iterable<Batch>, share: KeyShare): Batch[] {
  const aggregation = new Aggregation(plan, pipeline, share);
  for (const chunk of chunksOf(input)) aggregation.add(chunk);
  return [...aggregation.finish()];
}

class Aggregation {
  private readonly calls: readonly AggregateCall[];
  private readonly encoders: readonly KeyEncoder[];
  /** For the arguments of each DISTINCT aggregate. */
  private readonly argumentEncoders: readonly (readonly KeyEncoder[])[];
  private readonly groupings: readonly Grouping[];
  private readonly isGlobal: boolean;
  private readonly loop: Loop;
  private firstRows = new Int32Array(0);
  private rowsBefore = 0;

  constructor(
    private readonly plan: Aggregate,
    { source, steps }: Pipeline,
    private readonly share?: KeyShare,
  ) {
    const keys = plan.keys.map(({ expr }) => expr);
    this.calls = plan.aggregates.map(({ expr }) => expr);
    this.encoders = keys.map(({ type }) => keyEncoderOf(type));
    this.argumentEncoders = this.calls.map(({ distinct, args }) =>
      distinct ? args.map(({ type }) => keyEncoderOf(type)) : [],
    );
    this.groupings = groupingsOf(plan.groupingSets?.sets ?? [keys.map((_, i) => i)], this.calls);
    this.isGlobal = keys.length === 0 && !plan.groupingSets;
    this.makeRoom(0);
    if (this.isGlobal) this.groupings[0].table.locate();
    this.loop = new Loop(
      source.output,
      (code, scope) => {
        emitSteps(code, scope, steps, [...keys, ...this.calls]);
        const words = keys.map((key, i) => this.encoders[i].emitWord(code, emitExpr(code, scope, key)));
        const groups = this.emitGroups(code, words);
        for (const position of this.calls.keys()) this.emitAggregate(code, scope, position, groups);
      },
      share?.rows,
    );
  }

  add(chunk: Batch): void {
    const length = this.share?.select(chunk) ?? chunk.length;
    this.loop.run({ length, columns: chunk.columns }, () => this.makeRoom(length));
    this.rowsBefore += chunk.length;
  }

  private makeRoom(rows: number): void {
    for (const grouping of this.groupings) grouping.makeRoom(rows);
    if (this.share) this.firstRows = withRoomFor(this.firstRows, this.groupings[0].table.capacity);
  }

  /** For each grouping, the row's group in it or in its finer one. */
  private emitGroups(code: Code, words: readonly string[]): string[] {
    if (this.isGlobal) return [ONLY_GROUP];
    const finest = this.groupings.filter((grouping) => !grouping.finer);
    const emitFirstRow = (group: string) => {
      if (!this.share) return;
      const row = `${code.bind(() => this.rowsBefore)} + ${code.constant(this.share.rows)}[row]`;
      code.line(`${code.bind(() => this.firstRows)}[${group}] = ${row};`);
    };
    const found = new Map(finest.map((grouping) => [grouping, grouping.emitGroup(code, words, emitFirstRow)]));
    return this.groupings.map((grouping) => found.get(grouping.finer ?? grouping) as string);
  }

  private emitAggregate(code: Code, scope: Scope, position: number, groups: readonly string[]): void {
    const { fn, args, filter, distinct } = this.calls[position];
    code.escapable((leave) => {
      if (filter) code.line(`if (!${isTrue(emitExpr(code, scope, filter))}) ${leave}`);
      let operands = args.map((arg) => emitExpr(code, scope, arg));
      if (fn.skipsNulls) {
        for (const { isNull } of operands) if (isNull !== NEVER) code.line(`if (${isNull}) ${leave}`);
        operands = operands.map((operand) => ({ ...operand, isNull: NEVER }));
      }
      const words = this.argumentEncoders[position].map((encoder, i) => encoder.emitWord(code, operands[i]));
      if (distinct) operands = operands.map((operand, i) => normalized(code, operand, args[i].type));
      for (const [i, grouping] of this.groupings.entries())
        grouping.emitUpdate(code, position, groups[i], operands, words);
    });
  }

  *finish(): Generator<Batch> {
    for (const grouping of this.groupings) grouping.settle();
    for (const grouping of this.groupings) {
      const { count } = grouping.table;
      if (count === 0) continue;
      const results = { length: count, columns: grouping.accumulators.map((accumulator) => accumulator.finish(count)) };
      if (this.share)
        results.columns.push({ kind: "number", data: this.firstRows.subarray(0, count), nulls: undefined });
      for (let start = 0; start < count; start += CHUNK_ROWS) {
        const { length, columns } = sliceBatch(results, start, Math.min(start + CHUNK_ROWS, count));
        yield { length, columns: [...this.keyColumns(grouping, start, length), ...columns] };
      }
    }
  }

  /** The keys of some groups, and the grouping id if there is one. */
  private keyColumns({ table, keys: set }: Grouping, start: number, length: number): Vector[] {
    const { keys, groupingSets } = this.plan;
    const columns = keys.map(({ expr }, key) => {
      if (!set.includes(key)) return repeated(null, expr.type, length);
      return this.encoders[key].decode(matrixColumn(table.words, table.width, set.indexOf(key), start, start + length));
    });
    if (groupingSets) columns.push(repeated(toInt(groupingIdOf(set, keys.length)), groupingSets.id.type, length));
    return columns;
  }
}

/** DISTINCT groups by its arguments, so they too have 0.0 for -0.0. */
function normalized(code: Code, operand: Operand, type: DataType): Operand {
  const normalize = zeroNormalizerOf(type);
  return normalize ? { ...operand, value: `${code.constant(normalize)}(${operand.value})` } : operand;
}
