import { SparkError } from "../../errors.js";
import { ABSENT, BARE, Cells, COMPLEX } from "../columns/cells.js";
import { END, startsWith, type TextInput } from "../files/input.js";
import type { Dialect } from "./dialect.js";
import { byteOf, Punctuation } from "./punctuation.js";
import { QuotedCell } from "./quoted.js";

const NO_SLOTS = new Int32Array(0);

/** Splits CSV records into cells. */
export class Splitter {
  /** How many cells the last record had. */
  count = 0;
  private readonly punctuation: Punctuation;
  private readonly quoted: QuotedCell;
  private readonly quote: number;
  private readonly comment: number;
  private readonly nullValue: Buffer;

  constructor(readonly dialect: Dialect) {
    this.punctuation = new Punctuation(dialect);
    this.quoted = new QuotedCell(dialect, this.punctuation);
    this.quote = byteOf(dialect.quote);
    this.comment = byteOf(dialect.comment);
    this.nullValue = Buffer.from(dialect.nullValue);
  }

  /** Moves the input past line ends, blank lines and comments. False when the window ends before a record starts. */
  seekRecord(input: TextInput): boolean {
    const { bytes } = input;
    const { punctuation } = this;
    for (;;) {
      let at = input.at;
      if (bytes[at] === this.comment) at = input.lineEnd(at, punctuation.separator);
      else if (!this.dialect.multiLine) while (bytes[at] <= 0x20 && !punctuation.endsLine(bytes, at)) at++;
      if (!punctuation.endsLine(bytes, at)) return true;
      if (bytes[at] === END) return false;
      input.at = at + (punctuation.separator?.length ?? 1);
    }
  }

  /**
   * Puts the record at `input.at` in the next row of `cells`: cell `i` goes to `slots[i]`, unless that is negative.
   * Gives the record's end, or -1 when the window has to grow first.
   */
  split(input: TextInput, cells: Cells, slots: Int32Array): number {
    const { bytes } = input;
    const { kinds, starts, ends, capacity, rows: row } = cells;
    const { punctuation, quoted, quote, nullValue } = this;
    const { trimsLeading, trimsTrailing, mostCharacters } = this.dialect;
    const step = punctuation.delimiter.length;
    quoted.reachedEnd = false;
    let at = input.at;
    let column = 0;
    for (; ; at += step) {
      let start = trimsLeading ? punctuation.skipSpace(bytes, at) : at;
      let end: number;
      let text: string | undefined;
      if (bytes[start] === quote) {
        at = quoted.read(bytes, ++start);
        end = quoted.text === undefined ? quoted.contentEnd : at;
        text = quoted.text || (quoted.text === "" || end === start ? this.dialect.emptyValue : undefined);
      } else {
        at = punctuation.cellEnd(bytes, start);
        end = at;
        if (trimsTrailing) while (end > start && bytes[end - 1] <= 0x20) end--;
      }
      if (end - start > mostCharacters) this.checkLength(input, text ?? bytes.toString("utf8", start, end));
      if (column < slots.length && slots[column] >= 0) {
        const index = slots[column] * capacity + row;
        if (text !== undefined) {
          kinds[index] = text === this.dialect.nullValue ? ABSENT : COMPLEX;
          starts[index] = cells.texts.push(text) - 1;
        } else if (end > start && (end - start !== nullValue.length || !startsWith(bytes, start, nullValue))) {
          kinds[index] = BARE;
          starts[index] = start;
          ends[index] = end;
        }
      }
      column++;
      if (!punctuation.isDelimiter(bytes, at)) break;
    }
    this.count = column;
    return !input.done && (bytes[at] === END || quoted.reachedEnd) ? -1 : at;
  }

  /** The cells of the record at `input.at`, which it passes. Undefined when the window has to grow first. */
  fields(input: TextInput): (string | null)[] | undefined {
    const end = this.split(input, new Cells(0, 1), NO_SLOTS);
    if (end < 0) return undefined;
    const cells = new Cells(this.count, 1);
    cells.bytes = input.bytes;
    const slots = Int32Array.from({ length: this.count }, (_, i) => i);
    input.at = this.split(input, cells, slots);
    return Array.from(slots, (slot) => (cells.kinds[slot] === ABSENT ? null : cells.text(slot)));
  }

  private checkLength(input: TextInput, text: string): void {
    const most = this.dialect.mostCharacters;
    if (text.length <= most) return;
    const message = `A value at ${input.place(input.offset + input.at)} is longer than maxCharsPerColumn (${most}).`;
    throw new SparkError("MALFORMED_CSV_RECORD", message);
  }
}
