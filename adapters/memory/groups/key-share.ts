import { forEachIndex, perArrayType } from "../../../core/columnar/compile.js";
import type { Batch, NumberArray } from "../../../core/columnar/vector.js";
import type { Share } from "../tuning.js";
import { arraysOf } from "../vectors/forms.js";
import { CHUNK_ROWS, sampleOf } from "../vectors/select.js";

const SAMPLE_ROWS = 2048;
/** Two marks differ by less than 2^31, so the sign of their difference compares them. */
const MARK_MASK = 2 ** 30 - 1;

/** Divides rows among threads so that equal keys go to the same one. A key's mark is its code, or its low bits. */
export interface KeyCuts {
  readonly column: number;
  /** The least mark of each share, and then one past the greatest. */
  readonly cuts: readonly number[];
  /** How many different marks the sample has. */
  readonly distinct: number;
}

/** The best cuts on any of these columns, each of which has one dictionary or none. Undefined if all are too uneven. */
export function keyCutsOf(batches: readonly Batch[], columns: readonly number[], shares: number): KeyCuts | undefined {
  const keys = batches.map((batch) => ({ length: batch.length, columns: columns.map((i) => batch.columns[i]) }));
  const sample = sampleOf(keys, SAMPLE_ROWS);
  const candidates = columns.flatMap((column, i) => {
    const values = sample.flatMap((batch) => Array.from(arraysOf(batch.columns[i])[0]));
    const marks = Int32Array.from(values, (value) => value & MARK_MASK).sort();
    const cuts = Array.from({ length: shares }, (_, share) =>
      share === 0 ? 0 : marks[Math.floor((share * marks.length) / shares)],
    );
    cuts.push(MARK_MASK + 1);
    const sizes = cuts.slice(1).map((end, share) => marks.filter((mark) => mark >= cuts[share] && mark < end).length);
    return Math.max(...sizes) > 0.7 * marks.length ? [] : [{ column, cuts, distinct: new Set(marks).size }];
  });
  return candidates.sort((a, b) => b.distinct - a.distinct)[0];
}

type Select = (keys: NumberArray, least: number, greatest: number, rows: Int32Array) => number;

// It has no branch, since the processor could not predict one.
const selectorOf = perArrayType<Select>(
  "keys, least, greatest, rows",
  `least |= 0; greatest |= 0;
  let count = 0;
  ${forEachIndex(
    "keys.length",
    `const mark = keys[i] & ${MARK_MASK};
    rows[count] = i;
    count = (count + 1 + (((mark - least) | (greatest - mark)) >> 31)) | 0;`,
  )}
  return count;`,
);

/** Finds one share's rows, chunk by chunk. */
export class KeyShare {
  readonly rows = new Int32Array(CHUNK_ROWS);

  constructor(
    private readonly division: KeyCuts,
    private readonly share: Share,
  ) {}

  /** Fills the start of `rows`, and tells with how many. */
  select(chunk: Batch): number {
    const { column, cuts } = this.division;
    const [keys] = arraysOf(chunk.columns[column]);
    return selectorOf(keys)(keys, cuts[this.share.index], cuts[this.share.index + 1] - 1, this.rows);
  }
}
