import { forEachIndex, perArrayType } from "../../../core/columnar/compile.js";
import type { NumberArray, NumberVector } from "../../../core/columnar/vector.js";
import type { SortKey } from "../../../core/plan/expr.js";

/** The first and the last range are kept for nulls. */
export const RANGES = 256;
const CELLS = 2 ** 14;

type Assign = (data: NumberArray, least: number, scale: number, table: Uint8Array, ranges: Uint8Array) => void;

// NaN fails both comparisons, and so goes with the greatest numbers.
const assignerOf = perArrayType<Assign>(
  "data, least, scale, table, ranges",
  `least = +least; scale = +scale;
  ${forEachIndex(
    "data.length",
    `const place = (data[i] - least) * scale;
    ranges[i] = table[place < 0 ? 0 : place < ${CELLS} ? place | 0 : ${CELLS - 1}];`,
  )}`,
);

/**
 * Cuts a key's values into ranges that are numbered in the key's order. A value falls into one of many even cells, and
 * a sample says which cells make up a range. A poor sample only makes the ranges uneven.
 */
export class Splitter {
  private readonly least: number;
  private readonly scale: number;
  private readonly table = new Uint8Array(CELLS);

  constructor(
    { data, nulls }: NumberVector,
    private readonly key: SortKey,
    wanted: number,
  ) {
    const sample = Float64Array.from(data)
      .filter((value, row) => Number.isFinite(value) && !nulls?.[row])
      .sort();
    const outliers = sample.length >> 8;
    this.least = sample[outliers] ?? 0;
    const scale = (CELLS - 1) / (sample[sample.length - 1 - outliers] - this.least);
    this.scale = Number.isFinite(scale) && scale > 0 ? scale : 1;
    const count = Math.min(wanted, RANGES - 2);
    for (let cell = 1, before = 0; cell < CELLS; cell++) {
      while (before < sample.length && (sample[before] - this.least) * this.scale < cell) before++;
      this.table[cell] = Math.floor((before * count) / (sample.length + 1));
    }
    for (let cell = 0; cell < CELLS; cell++)
      this.table[cell] = key.ascending ? 1 + this.table[cell] : count - this.table[cell];
  }

  rangesOf({ data, nulls }: NumberVector): Uint8Array {
    const ranges = new Uint8Array(data.length);
    assignerOf(data)(data, this.least, this.scale, this.table, ranges);
    const ofNull = this.key.nullsFirst ? 0 : RANGES - 1;
    if (nulls) for (let row = 0; row < nulls.length; row++) if (nulls[row] === 1) ranges[row] = ofNull;
    return ranges;
  }
}
