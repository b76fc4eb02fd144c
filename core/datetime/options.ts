import type { Settings } from "../settings.js";
import { type DataType, TimestampNTZType, TimestampType } from "../types/data-type.js";

/** The type that the plain word TIMESTAMP means. */
export function defaultTimestampType(settings: Settings): DataType {
  return settings.get("spark.sql.timestampType")?.toUpperCase() === "TIMESTAMP_NTZ" ? TimestampNTZType : TimestampType;
}

/** Whether literals and differences have the one interval type that Spark had before 3.2. */
export function usesLegacyIntervals(settings: Settings): boolean {
  return settings.flag("spark.sql.legacy.interval.enabled", settings.compat24);
}
