import type { SparkSession } from "../index.js";
import type { Checks } from "./checks.js";

/** The value of `sparklet.compat` that a case runs under. */
export type Compat = "2.4" | "4.1";

/** One program with known results. */
export interface ConformanceCase {
  /** Such as `aggregations/count@2.4`: the topic, the example, and the `sparklet.compat` it runs under. */
  readonly id: string;
  /** The document and section that the example is from, or the behaviour it covers when it is from none. */
  readonly source: string;
  /** Where the expected values were taken from. */
  readonly expectedFrom: string;
  /** Whether it reads the data folder. */
  readonly needsData: boolean;
  /** How Spark 4's engine answers differently from the document. A cluster may then give either answer. */
  readonly versionDifference?: string;
}

/** What a program is given. */
export interface Context {
  readonly spark: SparkSession;
  readonly compat: Compat;
  readonly check: Checks;
  /** The path of a file or folder inside the data folder. */
  dataPath(name: string): string;
  /** Writes records to a temporary JSON Lines file, and returns its path. */
  jsonFile(name: string, records: readonly object[]): string;
}

export interface Example {
  readonly name: string;
  readonly section: string;
  /** Left out when the document prints the result. */
  readonly expectedFrom?: string;
  readonly needsData?: boolean;
  /** Why the example means nothing on a cluster. */
  readonly localOnly?: string;
  readonly versionDifference?: string;
  run(context: Context): void;
}

export interface RunnableCase extends ConformanceCase, Pick<Example, "localOnly" | "run"> {
  readonly compat: Compat;
}

export const REAL_SPARK = "Spark 4.1.4";
export const NOT_PRINTED = `${REAL_SPARK}, since the document prints no result`;

/** Makes two cases of each of a document's examples: as Spark 2.4 printed it, and as Spark 4 does. */
export function documented(topic: string, examples: readonly Example[]): RunnableCase[] {
  return examples.flatMap(({ name, section, expectedFrom, needsData = false, ...program }) =>
    (["2.4", "4.1"] as const).map((compat) => ({
      ...program,
      id: `${topic}/${name}@${compat}`,
      source: `${topic}.md, ${section}`,
      expectedFrom: expectedFrom ?? (compat === "2.4" ? "the document" : `the document, as ${REAL_SPARK} spells it`),
      needsData,
      compat,
    })),
  );
}
