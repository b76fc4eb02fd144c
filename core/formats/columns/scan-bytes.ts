import { daysOf, isValidDate } from "../../datetime/calendar.js";

// Each function reads the usual spelling of a value straight from bytes, and gives NaN for anything else, valid or
// not. The full parser for the type then decides.

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;

/** A double holds every number of this many digits. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function scanInteger(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  let at = negative ? start + 1 : start;
  if (at >= end) return Number.NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value > Number.MAX_SAFE_INTEGER ? Number.NaN : negative ? 0 - value : value;
}

/** Digits with an optional point, as the nearest double, or when `scale` is given as an exact unscaled decimal. */
export function scanFraction(bytes: Uint8Array, start: number, end: number, scale: number): number {
  const negative = bytes[start] === MINUS;
  let head = 0;
  let tail = 0;
  let digits = 0;
  let point = -1;
  for (let at = negative ? start + 1 : start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (digits++ < EXACT_DIGITS) head = head * 10 + digit;
      else tail = tail * 10 + digit;
    } else if (digit === POINT - ZERO && point < 0) point = digits;
    else return Number.NaN;
  }
  // The formats disagree on whether -0 keeps its sign.
  if (digits === 0 || digits > 22 || (negative && head === 0)) return Number.NaN;
  const decimals = point < 0 ? 0 : digits - point;
  if (scale >= 0) {
    if (decimals > scale || digits + scale - decimals > EXACT_DIGITS) return Number.NaN;
    return (negative ? 0 - head : head) * POWERS[scale - decimals];
  }
  const value =
    digits <= EXACT_DIGITS
      ? head / POWERS[decimals]
      : longQuotient(head, POWERS[digits - EXACT_DIGITS], tail, POWERS[decimals]);
  return negative ? -value : value;
}

/** `(head * shift + tail) / divisor` in twice a double's precision. NaN when too near a tie to round with certainty. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const doubt = Math.abs(correction) * 2 ** -40 + quotient * 2 ** -80;
  const value = quotient + (correction + doubt);
  return value === quotient + (correction - doubt) ? value : Number.NaN;
}

/** What rounding took from `a * b`, exactly, by Dekker's splitting. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

const TRUE = Buffer.from("true");
const FALSE = Buffer.from("false");

export function scanBoolean(bytes: Uint8Array, start: number, end: number): number {
  const word = end - start === 4 ? TRUE : FALSE;
  if (end - start !== word.length) return Number.NaN;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 0x20) !== word[i]) return Number.NaN;
  return word === TRUE ? 1 : 0;
}

/** Negative, and large enough to keep a year negative, when they are not two digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -100_000;
}

/** `yyyy-MM-dd`, as days. */
export function scanDate(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return Number.NaN;
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  return year >= 0 && isValidDate(year, month, day) ? daysOf(year, month, day) : Number.NaN;
}

/** `yyyy-MM-dd HH:mm:ss`, or the same with a `T`, as seconds on the wall clock. It looks at 19 bytes. */
export function scanWallClock(bytes: Uint8Array, start: number): number {
  const between = bytes[start + 10];
  if ((between !== 0x20 && between !== 0x54) || bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) {
    return Number.NaN;
  }
  const hour = twoDigits(bytes, start + 11);
  const minute = twoDigits(bytes, start + 14);
  const second = twoDigits(bytes, start + 17);
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return Number.NaN;
  return scanDate(bytes, start, start + 10) * 86_400 + hour * 3600 + minute * 60 + second;
}

/** Nothing, or a point and up to six digits, as microseconds. */
export function scanMicros(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  return bytes[start] === POINT ? scanFraction(bytes, start, end, 6) : Number.NaN;
}
