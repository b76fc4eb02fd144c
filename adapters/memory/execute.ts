import { checkpoint } from "../../core/activity.js";
import { type Batch, sliceBatch } from "../../core/columnar/vector.js";
import { internalError, unreachable } from "../../core/errors.js";
import type { Limit, Plan, Recursion } from "../../core/plan/plan.js";
import { checkRecursionLimits } from "../../core/plan/recursion-limits.js";
import { aggregateBatches } from "./aggregate/aggregation.js";
import { generateBatches } from "./generate.js";
import { joinBatches } from "./join/join.js";
import { Projector, pipelineOf } from "./pipeline.js";
import { sortBatches, topBatches } from "./sort/sort.js";
import { concatBatches } from "./vectors/concat.js";
import { chunksOf } from "./vectors/select.js";
import { windowBatches } from "./window/window.js";

/** The previous level of each recursion that is under way, by id. */
type WorkingTables = ReadonlyMap<number, Batch>;

const ALL = Number.POSITIVE_INFINITY;

/** Runs a plan as its batches are asked for. The caller will look at no more than `wanted` rows, but may get more. */
export function* execute(plan: Plan, tables: WorkingTables = new Map(), wanted = ALL): Generator<Batch> {
  switch (plan.kind) {
    case "scan":
      for (const batch of plan.source.read(plan.columns)) {
        checkpoint(batch.length);
        yield batch;
      }
      return;
    case "filter":
    case "project":
      return yield* pipelineBatches(plan, tables, wanted);
    case "aggregate": {
      const pipeline = pipelineOf(plan.child);
      return yield* aggregateBatches(plan, pipeline, execute(pipeline.source, tables));
    }
    case "window":
      return yield* windowBatches(plan, execute(plan.child, tables));
    case "join":
      return yield* joinBatches(plan, execute(plan.left, tables), execute(plan.right, tables));
    case "union":
      for (const child of plan.children) yield* execute(child, tables, wanted);
      return;
    case "sort": {
      const input = execute(plan.child, tables);
      return yield* wanted === ALL ? sortBatches(plan, input) : topBatches(plan, wanted, input);
    }
    case "limit":
      return yield* limitBatches(plan, tables, wanted);
    case "generate":
      return yield* generateBatches(plan, execute(plan.child, tables));
    case "recursion":
      return yield* recursionBatches(plan, tables, wanted);
    case "workingTable": {
      const level = tables.get(plan.recursion);
      if (!level) throw internalError("A recursive reference stands outside its recursion.");
      return yield level;
    }
    default:
      return unreachable(plan);
  }
}

function* pipelineBatches(plan: Plan, tables: WorkingTables, wanted: number): Generator<Batch> {
  const { source, steps } = pipelineOf(plan);
  const projector = new Projector(source.output, plan.output, steps);
  const filters = steps.some((step) => step.kind === "filter");
  let remaining = wanted;
  for (const chunk of chunksOf(execute(source, tables, filters ? ALL : wanted))) {
    const batch = projector.apply(chunk, remaining);
    if (batch.length > 0) yield batch;
    remaining -= batch.length;
    if (remaining <= 0) return;
  }
}

function* limitBatches({ child, limit = ALL, offset }: Limit, tables: WorkingTables, wanted: number): Generator<Batch> {
  const end = offset + Math.min(limit, wanted);
  if (end === offset) return;
  let passed = 0;
  for (const batch of execute(child, tables, end)) {
    const [from, to] = [Math.max(0, offset - passed), Math.min(batch.length, end - passed)];
    if (from < to) yield sliceBatch(batch, from, to);
    passed += batch.length;
    if (passed >= end) return;
  }
}

function* recursionBatches(plan: Recursion, tables: WorkingTables, wanted: number): Generator<Batch> {
  let level = concatBatches(execute(plan.anchor, tables), plan.output);
  let rows = 0;
  for (let depth = 1; level.length > 0; depth++) {
    rows += level.length;
    checkRecursionLimits(plan, depth, rows, wanted);
    yield level;
    level = concatBatches(execute(plan.step, new Map(tables).set(plan.id, level)), plan.output);
  }
}
