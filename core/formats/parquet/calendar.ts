import { daysOf } from "../../datetime/calendar.js";
import { DAY, dayOf } from "../../datetime/micros.js";
import { zoneOf } from "../../datetime/zone.js";
import { notImplemented, SparkError } from "../../errors.js";
import { addInts, type Int, multiplyInts } from "../../values/int.js";
import type { FileRead } from "../format.js";
import { SPARK_VERSION } from "./footer.js";

/** Spark 2 counted early days in the Julian calendar. Each function is absent when a file's values need no change. */
export interface Calendar {
  readonly days: ((days: number) => number) | undefined;
  readonly micros: ((micros: Int) => Int) | undefined;
  readonly int96: ((micros: Int) => Int) | undefined;
}

const FIRST_GREGORIAN_DAY = -141_427;
/** Before 1900 the old and the new Java also differ on the offsets of time zones. */
const FIRST_AGREED_MICROS = -2_208_988_800_000_000;

const RULES = {
  datetime: { marker: "org.apache.spark.legacyDateTime", correctedSince: "3.0.0" },
  int96: { marker: "org.apache.spark.legacyINT96", correctedSince: "3.1.0" },
};

export function calendarOf(properties: ReadonlyMap<string | undefined, string>, read: FileRead): Calendar {
  const { options, settings } = read;
  const version = properties.get(SPARK_VERSION);
  const modeOf = (kind: keyof typeof RULES) => {
    const { marker, correctedSince } = RULES[kind];
    if (version !== undefined) return version < correctedSince || properties.has(marker) ? "LEGACY" : "CORRECTED";
    const option = `${kind}RebaseMode`;
    const mode = (options.text(option) ?? settings.get(`spark.sql.parquet.${option}InRead`))?.toUpperCase();
    if (mode === undefined || ["CORRECTED", "LEGACY", "EXCEPTION"].includes(mode)) return mode ?? "CORRECTED";
    throw options.invalid(option, "CORRECTED, LEGACY or EXCEPTION");
  };
  const rebasing = <T extends Int>(kind: keyof typeof RULES, first: number, rebase: (value: T) => T) => {
    const mode = modeOf(kind);
    if (mode === "CORRECTED") return undefined;
    return (value: T) => {
      if (value >= first) return value;
      if (mode === "LEGACY") return rebase(value);
      const message = `A date before 1582 or a time before 1900 may be in either calendar. Set the option ${kind}RebaseMode to LEGACY if Spark 2 or Hive wrote it, or else to CORRECTED.`;
      throw new SparkError("INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME", message);
    };
  };
  const micros = (value: Int) => rebaseMicros(value, properties.get("org.apache.spark.timeZone") ?? settings.timeZone);
  return {
    days: rebasing("datetime", FIRST_GREGORIAN_DAY, rebaseDays),
    micros: rebasing("datetime", FIRST_AGREED_MICROS, micros),
    int96: rebasing("int96", FIRST_AGREED_MICROS, micros),
  };
}

/** Days from the Julian 0000-03-01 to 1970-01-01. */
const JULIAN_DAYS_BEFORE_EPOCH = 719_470;

/** The Gregorian day with the year, month and day that the Julian calendar gives `days`. */
function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const shifted = days + JULIAN_DAYS_BEFORE_EPOCH;
  const year = Math.floor((4 * shifted + 3) / 1461);
  return daysOf(year, 3, 1) + shifted - Math.floor((1461 * year) / 4);
}

function rebaseMicros(micros: Int, zoneId: string): Int {
  const zone = zoneOf(zoneId);
  if (!zone.isFixed) {
    const advice = "Have Spark 3 or later write the file again, with its rebase modes set to CORRECTED.";
    throw notImplemented(`times before 1900 that were written in the legacy calendar in ${zoneId}`, advice);
  }
  const day = dayOf(zone.toLocal(micros));
  return addInts(micros, multiplyInts(rebaseDays(day) - day, DAY));
}
