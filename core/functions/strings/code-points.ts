/** Spark counts a string's characters in code points, and JavaScript in UTF-16 units. */
import { constants } from "node:buffer";
import { SparkError } from "../../errors.js";

const SURROGATE = /[\ud800-\udbff]/;

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _ of text) length++;
  return length;
}

/** As `slice`, for positions that are not negative. */
export function sliceOf(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join("") : text.slice(start, end);
}

/** Where `part` first starts at or after `from`, counted from 1; 0 when it does not. */
export function positionOf(part: string, text: string, from = 0): number {
  if (part === "") return 1;
  const index = text.indexOf(part, from && sliceOf(text, 0, from).length);
  return index < 0 ? 0 : lengthOf(text.slice(0, index)) + 1;
}

/** What the functions that work on both strings and binary need of either. */
export interface Sequence<T> {
  length(value: T): number;
  slice(value: T, start: number, end?: number): T;
  concat(parts: readonly T[]): T;
  repeat(value: T, times: number): T;
}

export const TEXT: Sequence<string> = {
  length: lengthOf,
  slice: sliceOf,
  concat: (parts) => parts.join(""),
  repeat: repeatText,
};

export const BYTES: Sequence<Uint8Array> = {
  length: (bytes) => bytes.length,
  slice: (bytes, start, end) => bytes.subarray(start, end),
  concat: (parts) => Buffer.concat(parts),
  repeat: (bytes, times) => Buffer.alloc(bytes.length * times, bytes),
};

export function repeatText(text: string, times: number): string {
  if (text.length * times <= constants.MAX_STRING_LENGTH) return text.repeat(Math.max(times, 0));
  const message = `A string of ${text.length * times} characters is longer than Node allows.`;
  throw new SparkError("EXCEED_LIMIT_LENGTH", message);
}
