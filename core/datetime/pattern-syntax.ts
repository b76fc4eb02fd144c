import { notImplemented, SparkError } from "../errors.js";
import { MONTH_NAMES, WEEKDAY_NAMES } from "./calendar.js";

/** One part of a pattern of Java's DateTimeFormatter. */
export type Piece =
  | { readonly kind: "literal"; readonly text: string }
  | NumberPiece
  /** A field whose values, counted from `first`, have names. */
  | { readonly kind: "name"; readonly field: Field; readonly names: readonly string[]; readonly first: number }
  | { readonly kind: "fraction"; readonly digits: number }
  | OffsetPiece
  | { readonly kind: "gmtOffset" | "zoneName"; readonly full: boolean }
  | { readonly kind: "zoneId" }
  | { readonly kind: "optional"; readonly pieces: readonly Piece[] };

/** A pattern letter. `y` is the year of the era and `u` the year with a sign. */
export type Field = "G" | "y" | "u" | "Q" | "M" | "d" | "D" | "E" | "F" | "a" | "H" | "k" | "K" | "h" | "m" | "s";

export interface NumberPiece {
  readonly kind: "number";
  readonly field: Field;
  readonly min: number;
  readonly max: number;
  /** `exceeds` also has a plus sign on a number with more than `min` digits. */
  readonly sign: "none" | "minus" | "exceeds";
  /** Two digits that stand for a year from 2000 to 2099. */
  readonly reduced?: boolean;
}

export interface OffsetPiece {
  readonly kind: "offset";
  /** As the count of `X`: 1 is +01, 2 is +0130, 3 is +01:30, and 4 and 5 are those with seconds. */
  readonly style: number;
  readonly zeroAsZ: boolean;
}

const TOKEN = /'((?:[^']|'')*)'|([a-zA-Z])\2*|./gs;

/** Reads a pattern, with the limits that Spark puts on Java's. */
export function parsePattern(pattern: string, purpose: "format" | "parse"): Piece[] {
  const tokens = [...pattern.matchAll(TOKEN)];
  const runs = tokens.filter((token) => token[2]).map((token) => token[0]);
  const hasEra = runs.some((run) => run[0] === "G");
  const fail = (reason: string): never => {
    const knownToOldSpark = runs.every((run) => /^([GyMdkHmsSEDFwWahKzZYuL]+|X{1,3})$/.test(run));
    const errorClass =
      knownToOldSpark && !tokens.some((token) => token[0] === "'")
        ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION"
        : "INVALID_DATETIME_PATTERN.WITH_SUGGESTION";
    throw new SparkError(errorClass, `The date pattern '${pattern}' is not valid: ${reason}.`);
  };
  const open: Piece[][] = [[]];
  for (const [text, quoted, letter] of tokens) {
    const pieces = open[open.length - 1];
    if (quoted !== undefined) {
      pieces.push({ kind: "literal", text: quoted.replaceAll("''", "'") || "'" });
    } else if (letter) {
      if ("YWwuec".includes(letter)) {
        const message = `The pattern '${pattern}' has the week-based letter ${letter}. Use extract instead.`;
        throw new SparkError("INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN", message);
      }
      if (purpose === "parse" && "EFqQ".includes(letter)) fail(`${letter} can be printed but not parsed`);
      pieces.push(pieceOf(letter, text.length, hasEra) ?? fail(`${text} is not a field`));
    } else if (text === "[") {
      open.push([]);
      pieces.push({ kind: "optional", pieces: open[open.length - 1] });
    } else if (text === "]") {
      if (open.length === 1) fail("a ] has no [ before it");
      open.pop();
    } else {
      if ("'{}#".includes(text)) fail(text === "'" ? "a quote is not closed" : `${text} must be quoted`);
      pieces.push({ kind: "literal", text });
    }
  }
  return open[0];
}

function numberPiece(field: Field, count: number): NumberPiece | undefined {
  if (count === 1) return { kind: "number", field, min: 1, max: 19, sign: "minus" };
  return count === 2 ? { kind: "number", field, min: 2, max: 2, sign: "none" } : undefined;
}

function namePiece(
  field: Field,
  count: number,
  full: readonly string[],
  first: number,
  short = full.map((name) => name.slice(0, 3)),
): Piece | undefined {
  return count > 4 ? undefined : { kind: "name", field, names: count === 4 ? full : short, first };
}

function pieceOf(letter: string, count: number, hasEra: boolean): Piece | undefined {
  switch (letter) {
    case "G":
      return namePiece("G", count, ["Before Christ", "Anno Domini"], 0, ["BC", "AD"]);
    case "y": {
      const field = hasEra ? "y" : "u";
      if (count === 2) return { kind: "number", field, min: 2, max: 2, sign: "none", reduced: true };
      return count > 6
        ? undefined
        : { kind: "number", field, min: count, max: 19, sign: count < 4 ? "minus" : "exceeds" };
    }
    case "Q":
    case "q": {
      const full = ["1st", "2nd", "3rd", "4th"].map((ordinal) => `${ordinal} quarter`);
      return numberPiece("Q", count) ?? namePiece("Q", count, full, 1, ["Q1", "Q2", "Q3", "Q4"]);
    }
    case "M":
    case "L":
      return numberPiece("M", count) ?? namePiece("M", count, MONTH_NAMES, 1);
    case "D":
      if (count === 1) return numberPiece("D", 1);
      return count > 3 ? undefined : { kind: "number", field: "D", min: count, max: 3, sign: "none" };
    case "E":
      return namePiece("E", count, WEEKDAY_NAMES, 0);
    case "F":
      return count === 1 ? numberPiece("F", 1) : undefined;
    case "a":
      return count === 1 ? namePiece("a", 1, ["AM", "PM"], 0) : undefined;
    case "d":
    case "H":
    case "k":
    case "K":
    case "h":
    case "m":
    case "s":
      return numberPiece(letter, count);
    case "S":
      return count > 9 ? undefined : { kind: "fraction", digits: count };
    case "g":
    case "v":
      throw notImplemented(`the letter ${letter} in date patterns`);
    default:
      return zonePiece(letter, count);
  }
}

function zonePiece(letter: string, count: number): Piece | undefined {
  if (count > 5) return undefined;
  switch (letter) {
    case "V":
      return count === 2 ? { kind: "zoneId" } : undefined;
    case "z":
      return count < 5 ? { kind: "zoneName", full: count === 4 } : undefined;
    case "O":
      return count === 1 || count === 4 ? { kind: "gmtOffset", full: count === 4 } : undefined;
    case "Z":
      if (count === 4) return { kind: "gmtOffset", full: true };
      return { kind: "offset", style: count === 5 ? 5 : 2, zeroAsZ: count === 5 };
    case "X":
    case "x":
      return { kind: "offset", style: count, zeroAsZ: letter === "X" };
    default:
      return undefined;
  }
}
