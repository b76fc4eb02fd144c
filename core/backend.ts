import type { Batch } from "./columnar/vector.js";
import type { Plan } from "./plan/plan.js";
import type { Settings } from "./settings.js";

/** Runs optimized plans, which hold no subqueries and no lateral joins. */
export interface Backend {
  /** Shown in settings and in conformance reports. */
  readonly name: string;
  /**
   * Yields batches of the plan's output columns. The caller may stop early, and may start other queries before it
   * has read to the end.
   */
  execute(plan: Plan, settings: Settings): Iterable<Batch>;
  /** How the plan would run, for `explain()`. */
  explain(plan: Plan, settings: Settings): string;
  /** Called by `spark.stop()`. */
  close?(): void;
}

/** What a backend module exports as `createBackend`. It is called once per session, at the first action. */
export type BackendFactory = (settings: Settings) => Backend;
