import { addInts, divideInts, type Int, multiplyInts, remainderInts } from "../values/int.js";
import { addMonths } from "./calendar.js";
import { checkedMicros, DAY, dayOf, microsOf, timeOf } from "./micros.js";
import type { Zone } from "./zone.js";

/** Moves a timestamp by months and then days on the zone's wall clock, and then by elapsed microseconds. */
export function shiftTimestamp(start: Int, months: number, days: number, micros: Int, zone: Zone): Int {
  let instant = start;
  if (months !== 0) {
    const local = zone.toLocal(instant);
    instant = zone.toInstant(microsOf(addMonths(dayOf(local), months), timeOf(local)), zone.offsetAt(instant));
  }
  if (days !== 0) {
    instant = zone.toInstant(addInts(zone.toLocal(instant), multiplyInts(days, DAY)), zone.offsetAt(instant));
  }
  return checkedMicros(addInts(instant, micros));
}

/** Adds a day-time interval, whose whole days are calendar days and so may last 23 or 25 hours. */
export function addDayTime(start: Int, interval: Int, zone: Zone): Int {
  if (zone.isFixed) return checkedMicros(addInts(start, interval));
  return shiftTimestamp(start, 0, Number(divideInts(interval, DAY)), remainderInts(interval, DAY), zone);
}

export function startOfDay(days: number, zone: Zone): Int {
  return checkedMicros(zone.toInstant(microsOf(days)));
}

export function dateOf(micros: Int, zone: Zone): number {
  return dayOf(zone.toLocal(micros));
}
