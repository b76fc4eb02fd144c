import { notImplemented } from "../errors.js";
import type { Int } from "../values/int.js";
import { floorUnits, SECOND } from "./micros.js";
import type { Zone } from "./zone.js";
import { equivalentInstant } from "./zone-rules.js";

/** Intl has Java's full names but few of its short ones. Each row: the region that Java reads the names as, then the names. */
const NAMES: readonly (readonly [region: string, short: string, full: string, summerShort?: string])[] = [
  ["America/Los_Angeles", "PST", "Pacific Standard Time", "PDT"],
  ["America/Denver", "MST", "Mountain Standard Time", "MDT"],
  ["America/Chicago", "CST", "Central Standard Time", "CDT"],
  ["America/New_York", "EST", "Eastern Standard Time", "EDT"],
  ["America/Halifax", "AST", "Atlantic Standard Time", "ADT"],
  ["America/Juneau", "AKST", "Alaska Standard Time", "AKDT"],
  ["Pacific/Honolulu", "HST", "Hawaii-Aleutian Standard Time", "HDT"],
  ["America/Sao_Paulo", "BRT", "Brasilia Standard Time", "BRST"],
  ["Atlantic/Canary", "WET", "Western European Standard Time", "WEST"],
  ["Europe/Paris", "CET", "Central European Standard Time", "CEST"],
  ["Europe/Bucharest", "EET", "Eastern European Standard Time", "EEST"],
  ["Europe/Moscow", "MSK", "Moscow Standard Time", "MSD"],
  ["Africa/Johannesburg", "SAST", "South Africa Standard Time"],
  ["Asia/Singapore", "SGT", "Singapore Standard Time"],
  ["Asia/Hong_Kong", "HKT", "Hong Kong Standard Time", "HKST"],
  ["Asia/Seoul", "KST", "Korean Standard Time", "KDT"],
  ["Asia/Tokyo", "JST", "Japan Standard Time", "JDT"],
  ["Australia/Perth", "AWST", "Australian Western Standard Time", "AWDT"],
  ["Australia/Adelaide", "ACST", "Australian Central Standard Time", "ACDT"],
  ["Australia/Sydney", "AEST", "Australian Eastern Standard Time", "AEDT"],
  ["Pacific/Auckland", "NZST", "New Zealand Standard Time", "NZDT"],
  ["GMT", "GMT", "Greenwich Mean Time"],
  ["UTC", "UTC", "Coordinated Universal Time"],
];

/** Short names that several regions share, so they are printed and not read. */
const AMBIGUOUS: ReadonlyMap<string, string> = new Map([
  ["British Summer Time", "BST"],
  ["India Standard Time", "IST"],
  ["China Standard Time", "CST"],
]);

const SUMMER = /Daylight|Summer/;
const formats = new Map<string, Intl.DateTimeFormat>();

function intlName(zone: Zone, seconds: number): string {
  const format = formats.get(zone.id) ?? new Intl.DateTimeFormat("en-US", { timeZone: zone.id, timeZoneName: "long" });
  formats.set(zone.id, format);
  return format.formatToParts(seconds * 1000).find((part) => part.type === "timeZoneName")?.value ?? zone.id;
}

function fullName(zone: Zone, micros: Int): string {
  if (zone.isFixed) return /GMT0?$|Greenwich/.test(zone.id) ? "Greenwich Mean Time" : "Coordinated Universal Time";
  // Java uses today's names for all of history, and asks of the instant only whether it was in summer time.
  const then = intlName(zone, equivalentInstant(floorUnits(micros, SECOND)));
  const today = [0, 6].map((month) => intlName(zone, Date.UTC(2025, month) / 1000));
  return today.find((name) => SUMMER.test(name) === SUMMER.test(then)) ?? then;
}

export function zoneName(zone: Zone, micros: Int, full: boolean): string {
  if (zone.isFixed && /[-+]|^Z$|^UT$/.test(zone.id)) return zone.id;
  const name = fullName(zone, micros);
  if (full) return name;
  const row = NAMES.find((entry) => entry[2] === name.replace(SUMMER, "Standard"));
  const short = AMBIGUOUS.get(name) ?? row?.[SUMMER.test(name) ? 3 : 1];
  if (short) return short;
  throw notImplemented(`the short name of the zone ${zone.id}`, "Use VV, XXX or zzzz in the pattern.");
}

/** Each name in lower case, with the region that it stands for. */
export function readableZoneNames(full: boolean): [name: string, region: string][] {
  return NAMES.flatMap(([region, short, long, summer]) => {
    const names = full
      ? [long, ...["Daylight", "Summer"].map((word) => long.replace("Standard", word))]
      : [short, summer ?? short];
    return names.map((name): [string, string] => [name.toLowerCase(), region]);
  });
}
