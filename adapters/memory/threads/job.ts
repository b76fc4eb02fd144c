import type { Batch } from "../../../core/columnar/vector.js";
import { unreachable } from "../../../core/errors.js";
import type { Aggregate, GroupingSets, Sort, Window } from "../../../core/plan/plan.js";
import { aggregateBatches, aggregateShare } from "../aggregate/aggregation.js";
import { type KeyCuts, KeyShare } from "../groups/key-share.js";
import { pipelineOf } from "../pipeline.js";
import { sortBatches } from "../sort/sort.js";
import type { Share } from "../tuning.js";
import { windowBatches } from "../window/window.js";

/**
 * Work that is divided by the values of a key, by grouping sets or by aggregates, and never by stretches of rows. Every thread sees the whole input, and
 * each group or partition is computed by one of them, from its rows in their order. So no rounding depends on threads.
 */
export type Job =
  /** This takes the input of the pipeline under its plan. */
  | { readonly kind: "aggregate"; readonly plan: Aggregate; readonly division: KeyCuts }
  /** This too, in two shares: the first grouping set, which is the costliest of a cube or a rollup, and the rest. */
  | { readonly kind: "sets"; readonly plan: Aggregate; readonly groupingSets: GroupingSets }
  /** And this: each share finds all the groups, and computes some of the aggregates. */
  | { readonly kind: "columns"; readonly plan: Aggregate }
  /** The results of this one's shares follow each other. */
  | { readonly kind: "ordered"; readonly plan: Sort | Window; readonly bulkRows: number };

export function runShare(job: Job, input: readonly Batch[], share: Share): Iterable<Batch> {
  switch (job.kind) {
    case "aggregate":
      return aggregateShare(job.plan, pipelineOf(job.plan.child), input, new KeyShare(job.division, share));
    case "sets": {
      const { id, sets } = job.groupingSets;
      const groupingSets = { id, sets: share.index === 0 ? sets.slice(0, 1) : sets.slice(1) };
      return aggregateBatches({ ...job.plan, groupingSets }, pipelineOf(job.plan.child), input);
    }
    case "columns": {
      const { aggregates, child } = job.plan;
      const [from, to] = [share.index, share.index + 1].map((index) =>
        Math.ceil((index * aggregates.length) / share.count),
      );
      return aggregateBatches({ ...job.plan, aggregates: aggregates.slice(from, to) }, pipelineOf(child), input);
    }
    case "ordered":
      return job.plan.kind === "sort"
        ? sortBatches(job.plan, input, job.bulkRows, share)
        : windowBatches(job.plan, input, job.bulkRows, share);
    default:
      return unreachable(job);
  }
}
