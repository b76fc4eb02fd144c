import { identityRows } from "../vectors/select.js";
import type { Digit } from "./digits.js";

const MAX_PASS_BITS = 11;
const INSERTION_ROWS = 48;

/**
 * The rows in the order of their digits, ties in their own order. It sorts by the first digit, and by each later one
 * only within the runs that still tie.
 */
export function sortedRows(digits: readonly Digit[], length: number): Int32Array {
  const rows = identityRows(length);
  if (digits.length > 0 && length > 1) new Sorter(digits, rows).sort(0, 0, length);
  return rows;
}

class Sorter {
  /** The current digit of the row at each place. */
  private readonly keys: Int32Array;
  private readonly spareKeys: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly digits: readonly Digit[],
    private readonly rows: Int32Array,
  ) {
    const spare = rows.length > INSERTION_ROWS ? rows.length : 0;
    this.keys = new Int32Array(rows.length);
    this.spareKeys = new Int32Array(spare);
    this.spareRows = new Int32Array(spare);
    this.counts = new Int32Array(spare && 2 ** MAX_PASS_BITS);
  }

  sort(level: number, start: number, end: number): void {
    const { keys, rows } = this;
    const { values, bits } = this.digits[level];
    for (let i = start; i < end; i++) keys[i] = values[rows[i]];
    if (end - start <= INSERTION_ROWS) this.insertionSort(start, end);
    else this.radixSort(start, end, bits);
    if (level + 1 === this.digits.length) return;
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && keys[to] === keys[from]) to++;
      if (to - from > 1) this.sort(level + 1, from, to);
    }
  }

  private insertionSort(start: number, end: number): void {
    const { keys, rows } = this;
    for (let i = start + 1; i < end; i++) {
      const key = keys[i];
      const row = rows[i];
      let place = i;
      for (; place > start && keys[place - 1] >>> 0 > key >>> 0; place--) {
        keys[place] = keys[place - 1];
        rows[place] = rows[place - 1];
      }
      keys[place] = key;
      rows[place] = row;
    }
  }

  private radixSort(start: number, end: number, bits: number): void {
    const { keys, rows, spareKeys, spareRows } = this;
    const widest = Math.min(MAX_PASS_BITS, 32 - Math.clz32(end - start));
    const width = Math.ceil(bits / Math.ceil(bits / widest));
    let inSpare = false;
    for (let shift = 0; shift < bits; shift += width) {
      const moved: boolean = inSpare
        ? this.pass(spareKeys, spareRows, keys, rows, start, end, shift, width)
        : this.pass(keys, rows, spareKeys, spareRows, start, end, shift, width);
      inSpare = inSpare !== moved;
    }
    if (!inSpare) return;
    keys.set(spareKeys.subarray(start, end), start);
    rows.set(spareRows.subarray(start, end), start);
  }

  /** Distributes by `width` bits of the keys, unless they are the same throughout. */
  private pass(
    keys: Int32Array,
    rows: Int32Array,
    toKeys: Int32Array,
    toRows: Int32Array,
    start: number,
    end: number,
    shift: number,
    width: number,
  ): boolean {
    const { counts } = this;
    const mask = (1 << width) - 1;
    counts.fill(0, 0, mask + 1);
    for (let i = start; i < end; i++) counts[(keys[i] >>> shift) & mask]++;
    if (counts[(keys[start] >>> shift) & mask] === end - start) return false;
    for (let bucket = 0, place = start; bucket <= mask; bucket++) {
      const count = counts[bucket];
      counts[bucket] = place;
      place += count;
    }
    for (let i = start; i < end; i++) {
      const place = counts[(keys[i] >>> shift) & mask]++;
      toKeys[place] = keys[i];
      toRows[place] = rows[i];
    }
    return true;
  }
}
