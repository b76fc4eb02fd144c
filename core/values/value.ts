import type { Int } from "./int.js";

/**
 * A value inside the engine. Its data type says how to read it:
 *
 * | Type | Held as |
 * |---|---|
 * | boolean, string, binary | `boolean`, `string`, `Uint8Array` |
 * | byte, short, integer, float, double | `number` (a float is rounded with `Math.fround`; an integer is never -0) |
 * | long | `Int` |
 * | decimal | `Int`, unscaled |
 * | date, year-month interval | `number` of days since 1970, or of months |
 * | timestamps, day-time interval | `Int` of microseconds |
 * | legacy interval | `[months, days, microseconds]` |
 * | array, struct | `Value[]` |
 * | map | `[key, value][]`, in insertion order |
 *
 * Values are shared and never mutated.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

export type MapEntry = readonly [key: Value, value: Value];
export type MapValue = readonly MapEntry[];
export type CalendarIntervalValue = readonly [months: number, days: number, microseconds: Int];
