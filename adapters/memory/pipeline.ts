import { gather } from "../../core/columnar/gather.js";
import { type Batch, sliceVector } from "../../core/columnar/vector.js";
import type { Attribute, Expr } from "../../core/plan/expr.js";
import type { Filter, Plan, Project } from "../../core/plan/plan.js";
import { referencesOf } from "../../core/plan/references.js";
import { type Code, PAUSE, SKIP_ROW } from "./codegen/code.js";
import { emitCondition, emitExpr } from "./codegen/expression.js";
import { Loop } from "./codegen/loop.js";
import type { Scope } from "./codegen/operand.js";
import { type Writer, writerOf } from "./codegen/writers.js";

export type Step = Filter | Project;

/** The filters and projections that run in one loop over the batches of `source`, first to last. */
export interface Pipeline {
  readonly source: Plan;
  readonly steps: readonly Step[];
}

export function pipelineOf(plan: Plan): Pipeline {
  const steps: Step[] = [];
  let source = plan;
  for (; source.kind === "filter" || source.kind === "project"; source = source.child) steps.push(source);
  return { source, steps: steps.reverse() };
}

/** Emits the steps, adding to `scope` the columns that they or the expressions of the sink need. */
export function emitSteps(code: Code, scope: Scope, steps: readonly Step[], sink: readonly Expr[]): void {
  const needed = referencesOf(sink);
  for (const step of steps.toReversed()) {
    if (step.kind === "filter") referencesOf([step.condition], needed);
    else for (const { attribute, expr } of step.columns) if (needed.has(attribute.id)) referencesOf([expr], needed);
  }
  for (const step of steps) {
    if (step.kind === "filter") {
      emitCondition(code, scope, step.condition, SKIP_ROW);
    } else {
      const columns = step.columns.filter(({ attribute }) => needed.has(attribute.id));
      const operands = columns.map(({ expr }) => emitExpr(code, scope, expr));
      for (const [i, { attribute }] of columns.entries()) scope.set(attribute.id, operands[i]);
    }
  }
}

/** For each expression, the input column that it merely is, if there is one. */
export function sourcePositions(
  inputs: readonly Attribute[],
  exprs: readonly Expr[],
  steps: readonly Step[],
): (number | undefined)[] {
  const positions = new Map<number, number | undefined>(inputs.map(({ id }, i) => [id, i]));
  const positionOf = (expr: Expr) => (expr.kind === "attribute" ? positions.get(expr.id) : undefined);
  for (const step of steps) {
    if (step.kind === "project")
      for (const { attribute, expr } of step.columns) positions.set(attribute.id, positionOf(expr));
  }
  return exprs.map(positionOf);
}

/** Computes expressions on the rows that pass some steps. An input column that is only passed on is not copied. */
export class Projector {
  /** For each expression, the input column that it is, or the writer of its values. */
  private readonly outputs: (number | Writer)[];
  private readonly loop: Loop | undefined;
  private readonly filters: boolean;
  private readonly kept = { count: 0, limit: 0, rows: new Int32Array(0) };

  constructor(inputs: readonly Attribute[], exprs: readonly Expr[], steps: readonly Step[] = []) {
    const positions = sourcePositions(inputs, exprs, steps);
    this.outputs = exprs.map((expr, i) => positions[i] ?? writerOf(expr.type));
    this.filters = steps.some((step) => step.kind === "filter");
    if (!this.filters && this.outputs.every((output) => typeof output === "number")) return;
    this.loop = new Loop(inputs, (code, scope) => {
      emitSteps(code, scope, steps, exprs);
      const count = code.counter(() => this.kept);
      for (const [i, output] of this.outputs.entries()) {
        if (typeof output !== "number") output.emitWrite(code, count, emitExpr(code, scope, exprs[i]));
      }
      if (this.filters) code.line(`${code.bind(() => this.kept.rows)}[${count}] = row;`);
      code.line(`if (++${count} === ${code.bind(() => this.kept.limit)}) ${PAUSE}`);
    });
  }

  /** Stops at `limit` rows of output, so that later rows neither cost time nor fail. */
  apply(batch: Batch, limit = batch.length): Batch {
    const { kept, loop } = this;
    kept.limit = Math.min(limit, batch.length);
    kept.count = loop ? 0 : kept.limit;
    if (this.filters && kept.rows.length < kept.limit) kept.rows = new Int32Array(kept.limit);
    for (const output of this.outputs) if (typeof output !== "number") output.start(kept.limit);
    if (kept.limit > 0) loop?.runUntilPause(batch, 0);
    const length = kept.count;
    const columns = this.outputs.map((output) => {
      if (typeof output !== "number") return output.finish(length);
      const vector = batch.columns[output];
      if (length === batch.length) return vector;
      return this.filters ? gather(vector, kept.rows.subarray(0, length)) : sliceVector(vector, 0, length);
    });
    return { length, columns };
  }
}
