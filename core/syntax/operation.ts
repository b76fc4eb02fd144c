import type { StructType } from "../types/data-type.js";
import type { Int } from "../values/int.js";
import type { Relation } from "./relation.js";
import type { LiteralTerm, Term } from "./term.js";

/** What only a `Dataset` method can ask for. Spark Connect has a relation for each. */
export type Operation =
  | Repartition
  | Hint
  | ToSchema
  | Transpose
  | DropMissing
  | FillMissing
  | Replace
  | Describe
  | Summary
  | Crosstab
  | CoMoment
  | Quantiles
  | FrequentItems
  | SampleBy;

interface OnChild<Kind extends string> {
  readonly kind: Kind;
  readonly child: Relation;
}

/** Sort terms as keys partition by range. `coalesce` is the one form that does not shuffle. */
export interface Repartition extends OnChild<"repartition"> {
  readonly count?: number;
  readonly keys: readonly Term[];
  readonly shuffle: boolean;
}

export interface Hint extends OnChild<"hint"> {
  readonly name: string;
  readonly parameters: readonly Term[];
}

export interface ToSchema extends OnChild<"toSchema"> {
  readonly schema: StructType;
}

export interface Transpose extends OnChild<"transpose"> {
  /** The first column when absent. */
  readonly index?: Term;
}

/** Here and below, an empty list of `columns` means all of them. */
export interface DropMissing extends OnChild<"dropMissing"> {
  readonly columns: readonly string[];
  /** How many of the columns must have a value; all when absent. */
  readonly least?: number;
}

/** One value for the columns of its kind, or a value for each column, which is cast to the column's type. */
export interface FillMissing extends OnChild<"fillMissing"> {
  readonly columns: readonly string[];
  readonly values: LiteralTerm | LiteralTerm[];
}

export interface Replace extends OnChild<"replace"> {
  readonly columns: readonly string[];
  readonly pairs: readonly (readonly [from: LiteralTerm, to: LiteralTerm])[];
}

export interface Describe extends OnChild<"describe"> {
  readonly columns: readonly string[];
}

export interface Summary extends OnChild<"summary"> {
  readonly statistics: readonly string[];
}

export interface Crosstab extends OnChild<"crosstab"> {
  readonly columns: readonly [rows: string, columns: string];
}

/** One row with one double. */
export interface CoMoment extends OnChild<"corr" | "cov"> {
  readonly columns: readonly [string, string];
}

/** One row with one array, which holds an array of quantiles for each column. */
export interface Quantiles extends OnChild<"quantiles"> {
  readonly columns: readonly string[];
  readonly probabilities: readonly number[];
  readonly relativeError: number;
}

export interface FrequentItems extends OnChild<"frequentItems"> {
  readonly columns: readonly string[];
  readonly support: number;
}

export interface SampleBy extends OnChild<"sampleBy"> {
  readonly column: Term;
  readonly fractions: readonly (readonly [stratum: LiteralTerm, fraction: number])[];
  readonly seed: Int;
}
