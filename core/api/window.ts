import { invalidArgument } from "../errors.js";
import { describeValue } from "../interop/objects.js";
import type { BoundTerm, WindowSpecTerm } from "../syntax/term.js";
import { LongType } from "../types/data-type.js";
import { LONG_MAX, LONG_MIN, toInt } from "../values/int.js";
import { type Columns, columnTerms, sortTerms, valueTerm } from "./terms.js";

/** The partitioning, order and frame of a window. Start one from `Window`. */
export class WindowSpec {
  /** @internal */
  readonly term: WindowSpecTerm;

  /** @internal */
  constructor(term: WindowSpecTerm) {
    this.term = term;
  }

  /** Splits the rows into groups that the function sees separately. */
  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.term, partitionBy: columnTerms(columns) });
  }

  /** Orders each partition. Without a frame, an aggregate then covers the rows up to the current one and its ties. */
  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.term, orderBy: sortTerms(columns) });
  }

  /** A frame by position, both ends included: `rowsBetween(-1, 0)` is the previous row and the current one. */
  rowsBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#framed("rows", start, end);
  }

  /** A frame by distance from the current row's sort key, both ends included. */
  rangeBetween(start: number | bigint, end: number | bigint): WindowSpec {
    return this.#framed("range", start, end);
  }

  #framed(unit: "rows" | "range", start: number | bigint, end: number | bigint): WindowSpec {
    return new WindowSpec({ ...this.term, frame: { unit, start: boundAt(start, unit), end: boundAt(end, unit) } });
  }
}

function boundAt(offset: number | bigint, unit: "rows" | "range"): BoundTerm {
  // JavaScript users write MIN_SAFE_INTEGER or -Infinity where Scala users write Long.MinValue.
  const far = typeof offset === "bigint" ? offset <= LONG_MIN || offset >= LONG_MAX : Math.abs(offset) >= 2 ** 53 - 1;
  if (far) return { kind: offset < 0 ? "unboundedPreceding" : "unboundedFollowing" };
  if (typeof offset !== "bigint" && !Number.isInteger(offset)) {
    throw invalidArgument(`A frame's bound must be a whole number, not ${describeValue(offset)}.`);
  }
  const value = toInt(BigInt(offset));
  if (value === 0) return { kind: "currentRow" };
  return { kind: "following", offset: unit === "rows" ? valueTerm(value) : { kind: "literal", value, type: LongType } };
}

const ALL_ROWS = new WindowSpec({ partitionBy: [], orderBy: [] });

/** Where a window's definition starts: `Window.partitionBy("department").orderBy("salary")`. */
export const Window = Object.freeze({
  /** A frame's bound: the partition's first row. */
  unboundedPreceding: Number.NEGATIVE_INFINITY,
  /** A frame's bound: the partition's last row. */
  unboundedFollowing: Number.POSITIVE_INFINITY,
  /** A frame's bound: the current row. */
  currentRow: 0,
  /** A window that treats each combination of these columns' values apart. */
  partitionBy: (...columns: Columns): WindowSpec => ALL_ROWS.partitionBy(...columns),
  /** A window whose rows are in this order. */
  orderBy: (...columns: Columns): WindowSpec => ALL_ROWS.orderBy(...columns),
  /** A window whose frame counts rows from the current one. */
  rowsBetween: (start: number | bigint, end: number | bigint): WindowSpec => ALL_ROWS.rowsBetween(start, end),
  /** A window whose frame is a range of the sort key around the current row's. */
  rangeBetween: (start: number | bigint, end: number | bigint): WindowSpec => ALL_ROWS.rangeBetween(start, end),
});
