import type { Vector } from "../../columnar/vector.js";
import type { Zone } from "../../datetime/zone.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { Cells } from "./cells.js";

export const BATCH_ROWS = 2 ** 16;

/** Collects one column of a batch, block by block. */
export interface Column {
  append(cells: Cells): void;
  /** Gives the rows appended so far, and starts the next batch. */
  take(): Vector;
}

/** How a format reads cells as one type. */
export interface CellRule {
  readonly type: DataType;
  /** The type's usual spelling means what it usually does, so such a cell need not go through `convert`. */
  readonly direct: boolean;
  /** Where a timestamp without a zone of its own is. */
  readonly zone?: Zone;
  /** Reads a cell that is not absent. For one that does not fit, it adds a fault to the row. */
  convert(cells: Cells, index: number, row: number): Value;
}

/** The size for a buffer that has to take more rows. It is reused for every batch, so it grows in few steps. */
export function grownSize(length: number, more: number): number {
  return Math.max(length + more, Math.min(length * 8, BATCH_ROWS));
}
