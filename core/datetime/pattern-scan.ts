import { notImplemented, unreachable } from "../errors.js";
import { fractionMicros } from "./micros.js";
import type { Field, NumberPiece, OffsetPiece, Piece } from "./pattern-syntax.js";
import { findZone, type Zone } from "./zone.js";
import { readableZoneNames } from "./zone-names.js";

/** What a text has said so far. Values are not yet checked against their ranges. */
export type Scanned = { [field in Field | "fraction"]: number | undefined } & {
  zone: Zone | undefined;
  offset: Zone | undefined;
};

/** Reads at `start`, and returns the position after what it read, or FAILED. */
type Scanner = (text: string, start: number, found: Scanned) => number;

const FAILED = -1;

/** Reads a whole text, ignoring case, as strictly as Java does. */
export function compileScan(pieces: readonly Piece[]): (text: string) => Scanned | undefined {
  const scan = sequenceScanner(pieces);
  const _ = undefined;
  return (text) => {
    // One shape for every result keeps the property accesses fast.
    // biome-ignore format: a list of empty fields
    const found: Scanned = {
      G: _, y: _, u: _, Q: _, M: _, d: _, D: _, E: _, F: _, a: _, H: _, k: _, K: _, h: _, m: _, s: _,
      fraction: _, zone: _, offset: _,
    };
    return scan(text, 0, found) === text.length ? found : undefined;
  };
}

function sequenceScanner(pieces: readonly Piece[]): Scanner {
  const scanners = pieces.map((piece, i) => scannerOf(piece, reservedDigits(pieces.slice(i + 1))));
  return (text, start, found) => {
    let position = start;
    for (let i = 0; i < scanners.length && position !== FAILED; i++) position = scanners[i](text, position, found);
    return position;
  };
}

/** In `yyyyMMdd` the year leaves four digits for the fields of fixed width that follow it. */
function reservedDigits([next, ...rest]: readonly Piece[]): number {
  if (next?.kind === "number" && next.min === next.max) return next.min + reservedDigits(rest);
  return next?.kind === "fraction" && next.digits === 1 ? 1 + reservedDigits(rest) : 0;
}

function scannerOf(piece: Piece, reserved: number): Scanner {
  switch (piece.kind) {
    case "literal": {
      const lower = piece.text.toLowerCase();
      return (text, start) => (startsWith(text, start, lower) ? start + lower.length : FAILED);
    }
    case "number":
      return numberScanner(piece, reserved);
    case "name": {
      const names = piece.names.map((name) => name.toLowerCase());
      return (text, start, found) => {
        const index = names.findIndex((name) => startsWith(text, start, name));
        return index < 0 ? FAILED : store(found, piece.field, index + piece.first, start + names[index].length);
      };
    }
    case "fraction":
      return (text, start, found) => {
        const end = Math.min(endOfDigits(text, start), start + piece.digits);
        return end === start ? FAILED : store(found, "fraction", fractionMicros(text.slice(start, end)), end);
      };
    case "optional": {
      const scan = sequenceScanner(piece.pieces);
      return (text, start, found) => {
        const attempt = { ...found };
        const end = scan(text, start, attempt);
        if (end !== FAILED) Object.assign(found, attempt);
        return end === FAILED ? start : end;
      };
    }
    case "offset":
      return offsetScanner(offsetPattern(piece));
    case "gmtOffset":
      return offsetScanner(
        piece.full ? /GMT(?:[-+]\d\d:\d\d(?::\d\d)?|(?![-+]))/iy : /GMT(?:[-+]\d\d?(?::\d\d){0,2}|(?![-+]))/iy,
      );
    case "zoneId":
      return zoneScanner([]);
    case "zoneName":
      return zoneScanner(readableZoneNames(piece.full));
    default:
      return unreachable(piece);
  }
}

function startsWith(text: string, start: number, lower: string): boolean {
  return text.startsWith(lower, start) || text.slice(start, start + lower.length).toLowerCase() === lower;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) >= 48 && text.charCodeAt(end) <= 57) end++;
  return end;
}

/** A field may be given twice, if both agree. */
function store(found: Scanned, field: Field | "fraction", value: number, end: number): number {
  if (found[field] !== undefined && found[field] !== value) return FAILED;
  found[field] = value;
  return end;
}

function numberScanner({ field, min, max, sign, reduced }: NumberPiece, reserved: number): Scanner {
  return (text, position, found) => {
    const negative = sign !== "none" && text[position] === "-";
    const positive = sign === "exceeds" && text[position] === "+";
    const start = position + Number(negative || positive);
    const available = endOfDigits(text, start) - start;
    if (available < min) return FAILED;
    const length = Math.min(max, Math.max(min, available - reserved));
    let size = 0;
    for (let i = start; i < start + length; i++) size = size * 10 + text.charCodeAt(i) - 48;
    if (negative ? size === 0 : sign === "exceeds" && positive !== length > min) return FAILED;
    return store(found, field, negative ? -size : reduced ? 2000 + size : size, start + length);
  };
}

function offsetPattern({ style, zeroAsZ }: OffsetPiece): RegExp {
  const part = style === 3 || style === 5 ? ":[0-5]\\d" : "[0-5]\\d";
  const rest = style === 1 ? `(?:${part})?` : style < 4 ? part : `(?:${part}){1,2}`;
  return new RegExp(`${zeroAsZ ? "Z|" : ""}[-+]\\d\\d${rest}`, "iy");
}

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function offsetScanner(pattern: RegExp): Scanner {
  return (text, start, found) => {
    const id = matchAt(pattern, text, start);
    if (id === undefined) return FAILED;
    const offset = findZone(id.toUpperCase());
    if (!offset || (found.offset && found.offset.offsetAt(0) !== offset.offsetAt(0))) return FAILED;
    found.offset = offset;
    return start + id.length;
  };
}

const OFFSET_ID = /(?:UTC?|GMT)?[-+]\d\d:\d\d(?::\d\d)?/iy;
const REGION_ID = /[a-z][\w/+-]{0,40}/iy;

function zoneScanner(names: readonly (readonly [name: string, region: string])[]): Scanner {
  return (text, start, found) => {
    const offset = matchAt(OFFSET_ID, text, start);
    const word = offset?.toUpperCase() ?? matchAt(REGION_ID, text, start) ?? "";
    const named = offset ? undefined : names.findLast(([name]) => startsWith(text, start, name));
    for (let length = word.length; length > (named?.[0].length ?? 0); length--) {
      const id = word.slice(0, length);
      // Java's three-letter aliases are not region ids.
      found.zone = /^(?!UTC|GMT|UCT|[CEMW]ET)[A-Z]{3}$/.test(id) ? undefined : findZone(id);
      if (found.zone) return start + length;
      if (offset) return FAILED;
    }
    if (named) {
      found.zone = findZone(named[1]);
      return start + named[0].length;
    }
    if (names.length > 0 && /^(?:[A-Z]{2,4}T\b|[A-Z][\w -]+ Time\b)/.test(text.slice(start))) {
      throw notImplemented(`reading the zone name in '${text}'`, "Write the zone as a region or an offset.");
    }
    return FAILED;
  };
}
