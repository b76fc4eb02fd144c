import { checkpoint } from "../../core/activity.js";
import { type Batch, sliceBatch } from "../../core/columnar/vector.js";
import { internalError, unreachable } from "../../core/errors.js";
import { CachedSource } from "../../core/plan/cached-source.js";
import type { Aggregate, Limit, Plan, Recursion } from "../../core/plan/plan.js";
import { checkRecursionLimits } from "../../core/plan/recursion-limits.js";
import { aggregateBatches } from "./aggregate/aggregation.js";
import { generateBatches } from "./generate.js";
import { joinOnShorterSide } from "./join/sides.js";
import { checkMemory } from "./memory-limit.js";
import { type Pipeline, Projector, pipelineOf } from "./pipeline.js";
import { topBatches } from "./sort/sort.js";
import type { Team } from "./threads/team.js";
import type { Tuning } from "./tuning.js";
import { concatBatches } from "./vectors/concat.js";
import { chunksOf } from "./vectors/select.js";
import { contendersOf, rankLimitOf } from "./window/top-per-group.js";

/** What the operators of one query have in common. */
export interface Run {
  readonly tuning: Tuning;
  readonly team: Team;
  /** The previous level of each recursion that is under way, by id. */
  readonly tables: ReadonlyMap<number, Batch>;
}

const ALL = Number.POSITIVE_INFINITY;

/** Runs a plan as its batches are asked for. The caller will look at no more than `wanted` rows, but may get more. */
export function* execute(plan: Plan, run: Run, wanted = ALL): Generator<Batch> {
  switch (plan.kind) {
    case "scan":
      for (const batch of plan.source.read(plan.columns)) {
        checkpoint(batch.length);
        checkMemory();
        yield batch;
      }
      return;
    case "filter":
    case "project":
      return yield* pipelineBatches(plan, run, wanted);
    case "aggregate":
      return yield* aggregated(plan, run);
    case "window":
      if (plan.functions.length === 0) return yield* execute(plan.child, run, wanted);
      return yield* run.team.ordered(plan, [...execute(plan.child, run)]);
    case "join":
      return yield* joinOnShorterSide(plan, execute(plan.left, run), execute(plan.right, run), run.tuning.bulkRows);
    case "union":
      for (const child of plan.children) yield* execute(child, run, wanted);
      return;
    case "sort": {
      const input = execute(plan.child, run);
      return yield* wanted === ALL ? run.team.ordered(plan, [...input]) : topBatches(plan, wanted, input);
    }
    case "limit":
      return yield* limitBatches(plan, run, wanted);
    case "generate":
      return yield* generateBatches(plan, execute(plan.child, run));
    case "recursion":
      return yield* recursionBatches(plan, run, wanted);
    case "workingTable": {
      const level = run.tables.get(plan.recursion);
      if (!level) throw internalError("A recursive reference stands outside its recursion.");
      return yield level;
    }
    default:
      return unreachable(plan);
  }
}

/** The rows of a pipeline's source, less any of a window that the pipeline is sure to drop for their rank. */
function inputOf(pipeline: Pipeline, run: Run, wanted = ALL): Iterable<Batch> {
  const { source } = pipeline;
  const limit = rankLimitOf(pipeline);
  if (!limit || source.kind !== "window") return execute(source, run, wanted);
  return run.team.ordered(source, contendersOf(source, limit, execute(source.child, run)));
}

function aggregated(plan: Aggregate, run: Run): Iterable<Batch> {
  const pipeline = pipelineOf(plan.child);
  const cached = cachedBatches(pipeline.source, run);
  return (
    (cached && run.team.aggregate(plan, cached)) ?? aggregateBatches(plan, pipeline, cached ?? inputOf(pipeline, run))
  );
}

/** A plan's rows, if it only reads a cache. Any others are not held, and so cannot be shown to several threads. */
function cachedBatches(plan: Plan, run: Run): Batch[] | undefined {
  return plan.kind === "scan" && plan.source instanceof CachedSource ? [...execute(plan, run)] : undefined;
}

function* pipelineBatches(plan: Plan, run: Run, wanted: number): Generator<Batch> {
  const pipeline = pipelineOf(plan);
  const { source, steps } = pipeline;
  const projector = new Projector(source.output, plan.output, steps);
  const filters = steps.some((step) => step.kind === "filter");
  let remaining = wanted;
  for (const chunk of chunksOf(inputOf(pipeline, run, filters ? ALL : wanted))) {
    const batch = projector.apply(chunk, remaining);
    if (batch.length > 0) yield batch;
    remaining -= batch.length;
    if (remaining <= 0) return;
  }
}

function* limitBatches({ child, limit = ALL, offset }: Limit, run: Run, wanted: number): Generator<Batch> {
  const end = offset + Math.min(limit, wanted);
  if (end === offset) return;
  let passed = 0;
  for (const batch of execute(child, run, end)) {
    const [from, to] = [Math.max(0, offset - passed), Math.min(batch.length, end - passed)];
    if (from < to) yield sliceBatch(batch, from, to);
    passed += batch.length;
    if (passed >= end) return;
  }
}

function* recursionBatches(plan: Recursion, run: Run, wanted: number): Generator<Batch> {
  let level = concatBatches(execute(plan.anchor, run), plan.output);
  let rows = 0;
  for (let depth = 1; level.length > 0; depth++) {
    rows += level.length;
    checkRecursionLimits(plan, depth, rows, wanted);
    yield level;
    level = concatBatches(execute(plan.step, { ...run, tables: new Map(run.tables).set(plan.id, level) }), plan.output);
  }
}
