// Window functions that SQLite's frames cannot express. They run over the frame PARTITION_FRAME, in which SQLite adds
// every row of the partition first and then removes one after each result, which tells them the current row.
import type { AggregateCall, Frame, SortKey } from "../../../core/plan/expr.js";
import { nonNullComparatorOf } from "../../../core/values/compare.js";
import type { Value } from "../../../core/values/value.js";
import { growing, RangeAggregator } from "./accumulators.js";
import type { Accumulator } from "./register.js";

export const PARTITION_FRAME = "rows between current row and unbounded following";

/** `open` gets the partition's rows, and returns a function that is called with each position in turn. */
function overPartition(open: (rows: readonly Value[][]) => (current: number) => Value): () => Accumulator {
  return () => {
    const rows: Value[][] = [];
    let current = 0;
    let resultAt: ((current: number) => Value) | undefined;
    return {
      add: (row) => void rows.push(row),
      remove: () => void current++,
      result() {
        resultAt ??= open(rows);
        return current < rows.length ? resultAt(current) : null;
      },
    };
  };
}

/** lead and lag that count only the values that are not null. Null when there is none so far away. */
export function offsetIgnoringNulls(offset: number): () => Accumulator {
  return overPartition((rows) => {
    const values = rows.map(([value]) => value).filter((value) => value !== null);
    let before = 0;
    return (current) => {
      const own = rows[current][0] === null ? 0 : 1;
      const position = offset < 0 ? before + offset : before + own + offset - 1;
      before += own;
      return values[position] ?? null;
    };
  });
}

/** A RANGE frame with an offset. A row holds the sort key, the frame's two limits, the filter, then the arguments. */
export function valueRange(call: AggregateCall, { start, end }: Frame, key: SortKey): () => Accumulator {
  const [KEY, LOW, HIGH, FILTER, ARGUMENTS] = [0, 1, 2, 3, 4];
  const compare = sortOrderOf(key);
  const create = growing(call);
  const filtered = (): Accumulator => {
    const inner = create();
    return { add: (row) => void (row[FILTER] && inner.add(row.slice(ARGUMENTS))), result: () => inner.result() };
  };
  return overPartition((rows) => {
    const aggregator = new RangeAggregator(filtered);
    const rowAt = (position: number) => rows[position];
    let [first, after] = [0, end.kind === "unbounded" ? rows.length : 0];
    return (current) => {
      const row = rows[current];
      while (start.kind !== "unbounded" && first < rows.length && compare(rows[first][KEY], row[LOW]) < 0) first++;
      while (after < rows.length && compare(rows[after][KEY], row[HIGH]) <= 0) after++;
      return aggregator.over(first, Math.max(first, after), rowAt);
    };
  });
}

function sortOrderOf({ expr, ascending, nullsFirst }: SortKey): (a: Value, b: Value) => number {
  const compare = nonNullComparatorOf(expr.type);
  return (a, b) => {
    if (a !== null && b !== null) return ascending ? compare(a, b) : compare(b, a);
    return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
  };
}
