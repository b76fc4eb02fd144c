import { vectorOf } from "../../../core/columnar/builder.js";
import type { Batch, Vector } from "../../../core/columnar/vector.js";
import { groupingIdOf } from "../../../core/plan/build-plan.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { Aggregate } from "../../../core/plan/plan.js";
import type { DataType } from "../../../core/types/data-type.js";
import { toInt } from "../../../core/values/int.js";
import type { Value } from "../../../core/values/value.js";
import type { Code } from "../codegen/code.js";
import { emitExpr } from "../codegen/expression.js";
import { Loop } from "../codegen/loop.js";
import { isTrue, NEVER, type Operand, type Scope } from "../codegen/operand.js";
import { type KeyEncoder, keyEncoderOf } from "../groups/key-encoders.js";
import { zeroNormalizerOf } from "../groups/normalize.js";
import { emitSteps, type Pipeline } from "../pipeline.js";
import { chunksOf, gather } from "../vectors/select.js";
import { type Grouping, groupingsOf } from "./grouping.js";

/** Aggregates the batches of a pipeline's source, in one loop with the pipeline's steps. */
export function* aggregateBatches(plan: Aggregate, pipeline: Pipeline, input: Iterable<Batch>): Generator<Batch> {
  const aggregation = new Aggregation(plan, pipeline);
  for (const chunk of chunksOf(input)) aggregation.add(chunk);
  yield* aggregation.finish();
}

class Aggregation {
  private readonly calls: readonly AggregateCall[];
  private readonly encoders: readonly KeyEncoder[];
  /** For the arguments of each DISTINCT aggregate. */
  private readonly argumentEncoders: readonly (readonly KeyEncoder[])[];
  private readonly groupings: readonly Grouping[];
  private readonly isGlobal: boolean;
  private readonly loop: Loop;

  constructor(
    private readonly plan: Aggregate,
    { source, steps }: Pipeline,
  ) {
    const keys = plan.keys.map(({ expr }) => expr);
    this.calls = plan.aggregates.map(({ expr }) => expr);
    this.encoders = keys.map(({ type }) => keyEncoderOf(type));
    this.argumentEncoders = this.calls.map(({ distinct, args }) =>
      distinct ? args.map(({ type }) => keyEncoderOf(type)) : [],
    );
    this.groupings = groupingsOf(plan.groupingSets?.sets ?? [keys.map((_, i) => i)], this.calls);
    this.isGlobal = keys.length === 0 && !plan.groupingSets;
    if (this.isGlobal) this.groupings[0].table.locate();
    this.loop = new Loop(source.output, (code, scope) => {
      emitSteps(code, scope, steps, [...keys, ...this.calls]);
      const words = keys.map((key, i) => this.encoders[i].emitWord(code, emitExpr(code, scope, key)));
      const groups = this.emitGroups(code, words);
      for (const position of this.calls.keys()) this.emitAggregate(code, scope, position, groups);
    });
  }

  add(chunk: Batch): void {
    for (const grouping of this.groupings) grouping.reserve(chunk.length);
    this.loop.run(chunk);
  }

  /** For each grouping, the row's group in it or in its finer one. */
  private emitGroups(code: Code, words: readonly string[]): string[] {
    if (this.isGlobal) return ["0"];
    const found = new Map<Grouping, string>();
    for (const grouping of this.groupings) {
      if (grouping.finer) continue;
      const { table, keys } = grouping;
      const coarser = this.groupings.filter((other) => other.finer === grouping);
      const announce = (group: number) => {
        for (const other of coarser) other.follow(group, table);
      };
      const onNew =
        coarser.length > 0 ? (group: string) => code.line(`${code.constant(announce)}(${group});`) : undefined;
      const own = keys.map((key) => words[key]);
      found.set(grouping, table.emitInsert(code, own, onNew));
    }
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
    const { keys, groupingSets } = this.plan;
    for (const grouping of this.groupings) grouping.settle();
    for (const { table, keys: set, accumulators } of this.groupings) {
      const length = table.count;
      if (length === 0) continue;
      const columns = keys.map(({ expr }, key) =>
        set.includes(key)
          ? this.encoders[key].decode(table.column(set.indexOf(key)))
          : repeated(null, expr.type, length),
      );
      if (groupingSets) columns.push(repeated(toInt(groupingIdOf(set, keys.length)), groupingSets.id.type, length));
      yield { length, columns: [...columns, ...accumulators.map((accumulator) => accumulator.finish(length))] };
    }
  }
}

/** DISTINCT groups by its arguments, so they too have 0.0 for -0.0. */
function normalized(code: Code, operand: Operand, type: DataType): Operand {
  const normalize = zeroNormalizerOf(type);
  return normalize ? { ...operand, value: `${code.constant(normalize)}(${operand.value})` } : operand;
}

function repeated(value: Value, type: DataType, length: number): Vector {
  return gather(vectorOf([value], type), new Int32Array(length));
}
