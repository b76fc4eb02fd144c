/** The proleptic Gregorian calendar, on days since 1970-01-01. JavaScript's Date covers too few years to serve. */

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const DAYS_PER_400_YEARS = 146_097;
/** The arithmetic counts from 0000-03-01, so that a leap day comes last in its year. */
const DAYS_BEFORE_EPOCH = 719_468;

export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function monthLength(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= monthLength(year, month);
}

function daysBeforeYear(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

export function daysOf(year: number, month: number, day: number): number {
  const start = daysBeforeYear(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12);
  return start + day - 1 - DAYS_BEFORE_EPOCH;
}

export function civilOf(days: number): CivilDate {
  const shifted = days + DAYS_BEFORE_EPOCH;
  let year = Math.floor((shifted + 2) / 365.2425);
  if (daysBeforeYear(year) > shifted) year--;
  const sinceMarch = shifted - daysBeforeYear(year);
  const months = ((5 * sinceMarch + 2) / 153) | 0;
  const day = sinceMarch - daysBeforeMonth(months) + 1;
  return months < 10 ? { year, month: months + 3, day } : { year: year + 1, month: months - 9, day };
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return floorMod(days + 3, 7);
}

export function dayOfYear(days: number): number {
  return days - daysOf(civilOf(days).year, 1, 1) + 1;
}

/** An ISO week belongs to the year that its Thursday is in. */
export function thursdayOf(days: number): number {
  return days - weekdayOf(days) + 3;
}

/** A day that the new month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const start = civilOf(days);
  const total = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysOf(year, month, Math.min(start.day, monthLength(year, month)));
}

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
