import { SparkError } from "../errors.js";
import type { Recursion } from "./plan.js";

export type RecursionLimits = Pick<Recursion, "maxLevels" | "maxRows">;

/**
 * Fails once a recursion has gone too far. The anchor is level 1, and `rows` counts all levels so far. A LIMIT over
 * the recursion, which makes `wanted` finite, takes the place of the row limit.
 */
export function checkRecursionLimits(
  { maxLevels, maxRows }: RecursionLimits,
  level: number,
  rows: number,
  wanted: number,
): void {
  const advice = "Check its stop condition, or raise";
  if (level > maxLevels) {
    const setting = "MAX RECURSION LEVEL or spark.sql.cteRecursionLevelLimit";
    const message = `A recursive query went past ${maxLevels} levels. ${advice} ${setting}.`;
    throw new SparkError("RECURSION_LEVEL_LIMIT_EXCEEDED", message);
  }
  if (rows >= maxRows && !Number.isFinite(wanted)) {
    const message = `A recursive query reached ${maxRows} rows. ${advice} spark.sql.cteRecursionRowLimit.`;
    throw new SparkError("RECURSION_ROW_LIMIT_EXCEEDED", message);
  }
}
