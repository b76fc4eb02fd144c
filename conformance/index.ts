import type { ConformanceCase } from "./case.js";
import { CASES } from "./cases/index.js";

export type { ConformanceCase } from "./case.js";
export { type CaseResult, createRunner, type Runner, type RunnerOptions, runConformance } from "./runner.js";

/** Every case, in the order they run. */
export const cases: readonly ConformanceCase[] = CASES.map(
  ({ id, source, expectedFrom, needsData, versionDifference }) => ({
    id,
    source,
    expectedFrom,
    needsData,
    versionDifference,
  }),
);
