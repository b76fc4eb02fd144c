import { inspect } from "node:util";
import type { DataType, StructField } from "../core/types/data-type.js";
import { AnalysisException, Dataset, SparkError, type SparkSession } from "../index.js";
import { type Frames, framesOf } from "./fixtures/frames.js";

type Call = (frames: Frames) => unknown;

/**
 * A call whose outcome is recorded from Spark. Spark cannot run JavaScript, so a call that holds some comes with an
 * equivalent that holds none, and the two are compared without their nullability.
 */
export type Probe = Call | readonly [call: Call, equivalent: Call];

/** The probes of one case, by name, and the settings that they run under. */
export interface Topic {
  readonly settings?: Readonly<Record<string, string>>;
  readonly probes: Readonly<Record<string, Probe>>;
}

/** A Dataset's schema and sorted rows, any other value as it prints, or an error's class. */
export type Outcomes = Record<string, string[]>;

export function outcomesOf({ settings, probes }: Topic, spark: SparkSession, recording = false): Outcomes {
  const wanted = Object.entries({ "spark.sql.session.timeZone": "America/Los_Angeles", ...settings });
  const before = spark.conf.getAll();
  for (const [key, value] of wanted) spark.conf.set(key, value);
  try {
    const frames = framesOf(spark);
    const outcome = (probe: Probe) =>
      typeof probe === "function"
        ? outcomeOf(() => probe(frames), "!")
        : outcomeOf(() => probe[Number(recording)](frames), "");
    return Object.fromEntries(Object.entries(probes).map(([name, probe]) => [name, outcome(probe)]));
  } finally {
    for (const [key] of wanted) {
      const value = before.get(key);
      if (value === undefined) spark.conf.unset(key);
      else spark.conf.set(key, value);
    }
  }
}

/** For a mistake whose error class differs between Spark's own two APIs, the classic one and Connect. */
export function refused(call: Call): Call {
  return (frames) => {
    try {
      return call(frames);
    } catch (error) {
      if (error instanceof AnalysisException) return error.name;
      throw error;
    }
  };
}

/** `mark` follows each type that cannot be null. */
function outcomeOf(call: () => unknown, mark: string): string[] {
  const field = ({ name, dataType, nullable }: StructField) => `${name}: ${spell(dataType, nullable)}`;
  const spell = (type: DataType, nullable: boolean): string => bare(type) + (nullable ? "" : mark);
  const bare = (type: DataType): string => {
    if (type.kind === "struct") return `<${type.fields.map(field).join(", ")}>`;
    if (type.kind === "array") return `[${spell(type.elementType, type.containsNull)}]`;
    return type.kind === "map"
      ? `{${bare(type.keyType)}: ${spell(type.valueType, type.valueContainsNull)}}`
      : type.simpleString();
  };
  try {
    const result = call();
    if (!(result instanceof Dataset))
      return [inspect(result, { depth: null, breakLength: Number.POSITIVE_INFINITY, compact: true })];
    return [
      bare(result.schema),
      ...result
        .toHiveStrings()
        .map((row) => row.replaceAll("\t", "|"))
        .sort(),
    ];
  } catch (error) {
    if (error instanceof SparkError) return [`error ${error.errorClass}`];
    throw error;
  }
}
