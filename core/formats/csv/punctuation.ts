import { CARRIAGE_RETURN, END, LINE_FEED, startsWith } from "../files/input.js";
import type { Dialect } from "./dialect.js";

const SPACE = 0x20;

export function byteOf(character: string): number {
  return character === "" ? -1 : character.charCodeAt(0);
}

/** Finds a dialect's delimiters and line ends in bytes. */
export class Punctuation {
  readonly delimiter: Buffer;
  readonly separator: Buffer | undefined;
  /** 1 for each byte that may start a delimiter or a line end. */
  private readonly stops = new Uint8Array(256);
  /** Every stop is one. */
  private readonly simple: boolean;

  constructor({ delimiter, lineSeparator }: Dialect) {
    this.delimiter = Buffer.from(delimiter);
    this.separator = lineSeparator === undefined ? undefined : Buffer.from(lineSeparator);
    const lineEnds = this.separator ? [this.separator[0]] : [LINE_FEED, CARRIAGE_RETURN];
    for (const byte of [END, this.delimiter[0], ...lineEnds]) this.stops[byte] = 1;
    this.simple = this.delimiter.length === 1 && (this.separator?.length ?? 1) === 1;
  }

  /** The first delimiter or line end from here on. */
  cellEnd(bytes: Uint8Array, from: number): number {
    const { stops } = this;
    for (let at = from; ; at++) {
      while (stops[bytes[at]] === 0) at++;
      if (this.simple || this.endsCell(bytes, at)) return at;
    }
  }

  isDelimiter(bytes: Uint8Array, at: number): boolean {
    return bytes[at] === this.delimiter[0] && (this.simple || startsWith(bytes, at, this.delimiter));
  }

  endsLine(bytes: Uint8Array, at: number): boolean {
    const byte = bytes[at];
    if (byte === END) return true;
    return this.separator ? startsWith(bytes, at, this.separator) : byte === LINE_FEED || byte === CARRIAGE_RETURN;
  }

  endsCell(bytes: Uint8Array, at: number): boolean {
    return this.stops[bytes[at]] === 1 && (this.simple || this.isDelimiter(bytes, at) || this.endsLine(bytes, at));
  }

  /** Passes spaces and control characters, but not the end of the cell. */
  skipSpace(bytes: Uint8Array, from: number): number {
    let at = from;
    while (bytes[at] <= SPACE && !this.endsCell(bytes, at)) at++;
    return at;
  }
}
