import { resized } from "../../columnar/builder.js";

/** Null, or not in the record. */
export const ABSENT = 0;
/** The bytes are the text of a CSV cell, or of a JSON number or word. */
export const BARE = 1;
/** The bytes are the whole content of a JSON string. */
export const QUOTED = 2;
/** Only the format can read it: it has escapes, or is nested. */
export const COMPLEX = 3;

/** Few enough that the cells and their bytes stay in the processor's cache, and no power of two, which would alias. */
const BLOCK_ROWS = 1000;
const BLOCK_CELLS = 2 ** 20;

export function blockRowsFor(width: number): number {
  return Math.max(1, Math.min(BLOCK_ROWS, Math.floor(BLOCK_CELLS / (width + 1))));
}

export interface Fault {
  readonly reason: string;
  /** Worth a warning, although Spark does not count the record as malformed. */
  readonly tolerated?: boolean;
}

/**
 * A block of records, split into cells that point into the input. A format's reader fills it row by row, and columns
 * are then decoded from it one at a time. A cell's index is `slot * capacity + row`.
 */
export class Cells {
  bytes: Buffer = Buffer.alloc(0);
  rows = 0;
  capacity = 0;
  kinds = new Uint8Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  readonly recordStarts: Int32Array;
  readonly recordEnds: Int32Array;
  /** Where each row starts. The rows of a top-level JSON array share one record. */
  readonly rowStarts: Int32Array;
  /** The text of complex cells that had to be decoded in order to be split. Such a cell's start is its place here. */
  readonly texts: string[] = [];
  /** The first thing wrong with each bad row. */
  readonly faults = new Map<number, Fault>();

  constructor(
    public width: number,
    private readonly mostRows = BLOCK_ROWS,
  ) {
    this.recordStarts = new Int32Array(mostRows);
    this.recordEnds = new Int32Array(mostRows);
    this.rowStarts = new Int32Array(mostRows);
    this.clear();
  }

  clear(): void {
    this.rows = 0;
    this.capacity = Math.min(this.mostRows, blockRowsFor(this.width));
    this.widen(this.width);
    this.kinds.fill(ABSENT);
    this.texts.length = 0;
    if (this.faults.size > 0) this.faults.clear();
  }

  widen(width: number): void {
    if (blockRowsFor(width) * 2 < this.capacity && this.rows * 2 + 2 <= this.capacity) this.shorten();
    this.width = width;
    if (width * this.capacity <= this.kinds.length) return;
    const size = Math.max(width * this.capacity, this.kinds.length * 2);
    this.kinds = resized(this.kinds, size);
    this.starts = resized(this.starts, size);
    this.ends = resized(this.ends, size);
  }

  /** Makes the row that is being filled the last, so that a flood of new keys does not reserve a full block each. */
  private shorten(): void {
    const capacity = this.rows + 1;
    for (const array of [this.kinds, this.starts, this.ends]) {
      for (let slot = 1; slot < this.width; slot++) {
        array.copyWithin(slot * capacity, slot * this.capacity, slot * this.capacity + capacity);
      }
    }
    this.kinds.fill(ABSENT, this.width * capacity);
    this.capacity = capacity;
  }

  /** Forgets the cells of the row that is being filled. */
  dropRow(): void {
    for (let slot = 0; slot < this.width; slot++) this.kinds[slot * this.capacity + this.rows] = ABSENT;
  }

  endRow(start: number, end: number, rowStart = start): void {
    this.rowStarts[this.rows] = rowStart;
    this.recordStarts[this.rows] = start;
    this.recordEnds[this.rows++] = end;
  }

  addFault(row: number, fault: Fault): void {
    if (this.faults.get(row)?.tolerated ?? !this.faults.has(row)) this.faults.set(row, fault);
  }

  /** The text of a cell that is bare, quoted or in `texts`. */
  text(index: number): string {
    const start = this.starts[index];
    return this.kinds[index] === COMPLEX ? this.texts[start] : this.bytes.toString("utf8", start, this.ends[index]);
  }

  recordText(row: number): string {
    return this.bytes.toString("utf8", this.recordStarts[row], this.recordEnds[row]);
  }
}
