import { SparkError, unreachable } from "../errors.js";
import type { Int } from "../values/int.js";
import { type CivilDate, civilOf, dayOfYear, weekdayOf } from "./calendar.js";
import { dayOf, HOUR, MINUTE, SECOND, timeOf } from "./micros.js";
import type { Field, NumberPiece, OffsetPiece, Piece } from "./pattern-syntax.js";
import { offsetText, type Zone } from "./zone.js";
import { zoneName } from "./zone-names.js";

interface Moment {
  readonly micros: Int;
  readonly days: number;
  readonly date: CivilDate;
  readonly time: number;
}

type Printer = (moment: Moment) => string;

/** What the values to print have: a date, a date and a time, or those and a zone. */
export type Printed = "date" | "timestampNtz" | Zone;

const hourOf = ({ time }: Moment) => Math.floor(time / HOUR);

const FIELDS: Record<Field, (moment: Moment) => number> = {
  G: ({ date }) => Number(date.year > 0),
  y: ({ date }) => (date.year > 0 ? date.year : 1 - date.year),
  u: ({ date }) => date.year,
  Q: ({ date }) => Math.ceil(date.month / 3),
  M: ({ date }) => date.month,
  d: ({ date }) => date.day,
  D: ({ days }) => dayOfYear(days),
  E: ({ days }) => weekdayOf(days),
  F: ({ date }) => ((date.day - 1) % 7) + 1,
  a: (moment) => Number(hourOf(moment) >= 12),
  H: hourOf,
  k: (moment) => hourOf(moment) || 24,
  K: (moment) => hourOf(moment) % 12,
  h: (moment) => hourOf(moment) % 12 || 12,
  m: ({ time }) => Math.floor(time / MINUTE) % 60,
  s: ({ time }) => Math.floor(time / SECOND) % 60,
};

export function compileFormat(pieces: readonly Piece[], printed: Printed): (micros: Int) => string {
  const print = sequencePrinter(pieces, printed);
  return (micros) => {
    if (!print)
      throw new SparkError(
        "INVALID_DATETIME_PATTERN.WITH_SUGGESTION",
        `The pattern has a field that a ${printed} lacks.`,
      );
    const local = typeof printed === "string" ? micros : printed.toLocal(micros);
    const days = dayOf(local);
    return print({ micros, days, date: civilOf(days), time: timeOf(local) });
  };
}

/** Undefined when a piece needs what the values lack. */
function sequencePrinter(pieces: readonly Piece[], printed: Printed): Printer | undefined {
  const printers = pieces.flatMap((piece) => printerOf(piece, printed) ?? []);
  if (printers.length < pieces.length) return undefined;
  return (moment) => {
    let text = "";
    for (const print of printers) text += print(moment);
    return text;
  };
}

function printerOf(piece: Piece, printed: Printed): Printer | undefined {
  if (printed === "date" && ("field" in piece ? "aHkKhms".includes(piece.field) : piece.kind === "fraction"))
    return undefined;
  const zone = typeof printed === "string" ? undefined : printed;
  switch (piece.kind) {
    case "literal":
      return () => piece.text;
    case "number":
      return numberPrinter(piece);
    case "name":
      return (moment) => piece.names[FIELDS[piece.field](moment) - piece.first];
    case "fraction":
      return ({ time }) => `${String(time % SECOND).padStart(6, "0")}000`.slice(0, piece.digits);
    case "optional":
      return sequencePrinter(piece.pieces, printed) ?? (() => "");
    case "offset":
      return zone && (({ micros }) => styledOffset(zone.offsetAt(micros), piece));
    case "gmtOffset":
      return zone && (({ micros }) => gmtOffset(zone.offsetAt(micros), piece.full));
    case "zoneId":
      return zone && (() => zone.id);
    case "zoneName":
      return zone && (({ micros }) => zoneName(zone, micros, piece.full));
    default:
      return unreachable(piece);
  }
}

function numberPrinter({ field, min, sign, reduced }: NumberPiece): Printer {
  const read = FIELDS[field];
  const plusFrom = sign === "exceeds" ? 10 ** min : Number.POSITIVE_INFINITY;
  return (moment) => {
    const value = reduced ? Math.abs(read(moment)) % 100 : read(moment);
    return (value < 0 ? "-" : value >= plusFrom ? "+" : "") + String(Math.abs(value)).padStart(min, "0");
  };
}

function styledOffset(offset: number, { style, zeroAsZ }: OffsetPiece): string {
  const shown = style < 4 ? offset - (offset % 60) : offset;
  if (shown === 0 && zeroAsZ) return "Z";
  const text = style === 1 ? offsetText(shown).replace(":00", "") : offsetText(shown);
  return style === 3 || style === 5 ? text : text.replaceAll(":", "");
}

function gmtOffset(offset: number, full: boolean): string {
  if (offset === 0) return "GMT";
  return `GMT${full ? offsetText(offset) : offsetText(offset).replace(/^(.)0/, "$1").replace(/:00$/, "")}`;
}
