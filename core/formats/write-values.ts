import { formatterOf } from "../casts/to-string.js";
import { dateFormatter, timestampFormatter, timestampNtzFormatter } from "../datetime/pattern.js";
import type { Settings } from "../settings.js";
import type { DataType } from "../types/data-type.js";
import type { Int } from "../values/int.js";
import type { Value } from "../values/value.js";
import type { Options } from "./options.js";
import { patternOf, zoneOption } from "./parse-values.js";

export type Writer = (value: Value) => string;

/** Spells a value that is neither null nor nested, as Spark's CSV and JSON writers do. */
export function scalarWriter(type: DataType, options: Options, settings: Settings): Writer {
  const pattern = patternOf(type, options);
  if (type.kind === "date" && pattern !== undefined) {
    const format = dateFormatter(pattern);
    return (days) => format(days as number);
  }
  if (type.kind !== "timestamp" && type.kind !== "timestampNtz") return formatterOf(type, "cast", settings, false);
  const format =
    type.kind === "timestamp"
      ? timestampFormatter(pattern ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", zoneOption(options, settings))
      : timestampNtzFormatter(pattern ?? "yyyy-MM-dd'T'HH:mm:ss.SSS");
  return (micros) => format(micros as Int);
}
