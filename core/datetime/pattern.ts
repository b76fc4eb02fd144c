/** Dates and timestamps as text, by the patterns of Java's DateTimeFormatter. A bad pattern throws at once. */
import { fitsLong, type Int } from "../values/int.js";
import { civilOf, daysOf, isLeapYear, isValidDate } from "./calendar.js";
import { clockMicros, fitsInt32, microsOf } from "./micros.js";
import { compileFormat } from "./pattern-format.js";
import { compileScan, type Scanned } from "./pattern-scan.js";
import { parsePattern } from "./pattern-syntax.js";
import type { Zone } from "./zone.js";

export function dateFormatter(pattern: string): (days: number) => string {
  const format = compileFormat(parsePattern(pattern, "format"), "date");
  return (days) => format(microsOf(days));
}

export function timestampFormatter(pattern: string, zone: Zone): (micros: Int) => string {
  return compileFormat(parsePattern(pattern, "format"), zone);
}

export function timestampNtzFormatter(pattern: string): (micros: Int) => string {
  return compileFormat(parsePattern(pattern, "format"), "timestampNtz");
}

/** Like the other parsers, it gives undefined for text that does not fit. Missing fields are those of 1970-01-01. */
export function dateParser(pattern: string): (text: string) => number | undefined {
  const scan = compileScan(parsePattern(pattern, "parse"));
  return (text) => {
    const found = scan(text);
    const days = found && resolveTime(found) !== undefined ? resolveDate(found) : undefined;
    return days !== undefined && fitsInt32(days) ? days : undefined;
  };
}

/** A zone in the text wins over `zone`. */
export function timestampParser(pattern: string, zone: Zone): (text: string) => Int | undefined {
  return localParser(pattern, (local, written) => (written ?? zone).toInstant(local));
}

/** A zone in the text is ignored, or refused when `allowZone` is false. */
export function timestampNtzParser(pattern: string, allowZone = true): (text: string) => Int | undefined {
  return localParser(pattern, (local, written) => (written && !allowZone ? undefined : local));
}

function localParser(pattern: string, finish: (local: Int, written: Zone | undefined) => Int | undefined) {
  const scan = compileScan(parsePattern(pattern, "parse"));
  return (text: string): Int | undefined => {
    const found = scan(text);
    if (!found) return undefined;
    const days = resolveDate(found);
    const time = resolveTime(found);
    if (days === undefined || time === undefined || !fitsInt32(days)) return undefined;
    const micros = finish(microsOf(days, time), found.zone ?? found.offset);
    return micros !== undefined && fitsLong(micros) ? micros : undefined;
  };
}

function resolveDate({ G: era, y: yearOfEra, u, M: month, d: day, D: ordinal }: Scanned): number | undefined {
  if (yearOfEra !== undefined && yearOfEra < 1) return undefined;
  const year = yearOfEra === undefined || era === undefined ? (u ?? 1970) : era ? yearOfEra : 1 - yearOfEra;
  if (ordinal === undefined) {
    return isValidDate(year, month ?? 1, day ?? 1) ? daysOf(year, month ?? 1, day ?? 1) : undefined;
  }
  if (ordinal < 1 || ordinal > (isLeapYear(year) ? 366 : 365)) return undefined;
  const days = daysOf(year, 1, ordinal);
  const date = civilOf(days);
  return (month ?? date.month) === date.month && (day ?? date.day) === date.day ? days : undefined;
}

function inRange(value: number | undefined, min: number, max: number): boolean {
  return value === undefined || (value >= min && value <= max);
}

function resolveTime({ a: half, H, k, K, h, m = 0, s = 0, fraction }: Scanned): number | undefined {
  if (!inRange(H, 0, 23) || !inRange(k, 1, 24) || !inRange(K, 0, 11) || !inRange(h, 1, 12)) return undefined;
  if (!inRange(m, 0, 59) || !inRange(s, 0, 59)) return undefined;
  const ofHalf = K ?? (h && h % 12);
  const hour = H ?? (k && k % 24) ?? (half ?? 0) * 12 + (ofHalf ?? 0);
  const agrees =
    (k === undefined || k % 24 === hour) &&
    (h === undefined || h % 12 === hour % 12) &&
    (K === undefined || K === hour % 12) &&
    (half === undefined || half === Math.floor(hour / 12));
  return agrees ? clockMicros(hour, m, s, fraction) : undefined;
}
