import { selectColumns } from "../../core/columnar/source.js";
import type { Batch } from "../../core/columnar/vector.js";
import { CachedSource } from "../../core/plan/cached-source.js";
import type { Plan } from "../../core/plan/plan.js";
import { mapNode } from "../../core/plan/walk-plan.js";
import { RemoteSource, scansOf } from "./remote-source.js";

/** The plan with all that it needs from the cluster already here. `run` computes the caches that it reads. */
export async function prefetched(plan: Plan, run: (plan: Plan) => Promise<Iterable<Batch>>): Promise<Plan> {
  const fetched = new Map<Plan, Plan>();
  for (const scan of scansOf(plan)) {
    const { source } = scan;
    if (source instanceof CachedSource) await source.fill(run);
    if (!(source instanceof RemoteSource)) continue;
    const batches = await source.fetch(scan.columns);
    const read = (columns: readonly number[]) => batches.map((batch) => selectColumns(batch, columns));
    fetched.set(scan, {
      ...scan,
      columns: scan.columns.map((_, i) => i),
      source: { description: source.description, schema: source.pruned(scan.columns).schema, read },
    });
  }
  const replaced = (node: Plan): Plan => fetched.get(node) ?? mapNode(node, replaced);
  return replaced(plan);
}
