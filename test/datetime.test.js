import * as F from "sparklet/functions";
import { afterEach, describe, expect, it, vi } from "vitest";
import { civilOf, daysOf } from "../core/datetime/calendar.ts";
import { dateFormatter, timestampNtzFormatter, timestampNtzParser } from "../core/datetime/pattern.ts";
import { zoneOf } from "../core/datetime/zone.ts";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe("the calendar", () => {
  it("agrees with Date on every day of a 400-year cycle across year 0, and far from it", () => {
    const cycle = Array.from({ length: 146_097 }, (_, i) => i - 800_000);
    const distant = Array.from({ length: 20_000 }, (_, i) => (i - 10_000) * 9973);
    const wrong = [...cycle, ...distant].filter((days) => {
      const date = new Date(days * 86_400_000);
      const { year, month, day } = civilOf(days);
      const same = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
      return !same || daysOf(year, month, day) !== days;
    });
    expect(wrong).toEqual([]);
  });
});

describe("zones", () => {
  it("finds a change of offset to the microsecond", () => {
    const change = Date.UTC(2024, 2, 31, 1) * 1000;
    expect([change - 1, change].map((micros) => zoneOf("Europe/Paris").offsetAt(micros))).toEqual([3600, 7200]);
  });

  it("sees summer time that lasted one week", () => {
    const offsets = [7, 11, 16].map((day) => zoneOf("America/Recife").offsetAt(Date.UTC(2000, 9, day) * 1000));
    expect(offsets).toEqual([-10_800, -7200, -10_800]);
  });

  it("leaves Intl alone for UTC and fixed offsets", () => {
    const intl = vi.spyOn(Intl, "DateTimeFormat");
    expect(["UTC", "Etc/UTC", "GMT", "+01:00"].map((id) => zoneOf(id).toLocal(0))).toEqual([0, 0, 0, 3_600_000_000]);
    expect(intl).not.toHaveBeenCalled();
  });
});

describe("patterns", () => {
  it("leave out an optional section that the value has no field for", () => {
    expect(timestampNtzFormatter("HH[.SSS][XXX]")(1000)).toBe("00.001");
    expect(dateFormatter("yyyy[ HH]")(0)).toBe("1970");
  });

  it("can refuse a zone where the type has none", () => {
    expect([true, false].map((allowZone) => timestampNtzParser("HH X", allowZone)("00 +01"))).toEqual([0, undefined]);
  });
});

describe.each(LOCAL_BACKENDS)("date functions on %s", (backend) => {
  it("read the clock once for each action", () => {
    const df = newSession(backend).range(2).select(F.unix_millis(F.current_timestamp()));
    vi.useFakeTimers({ toFake: ["Date"] });
    for (const now of [1000, 2000]) {
      vi.setSystemTime(now);
      expect(df.toHiveStrings()).toEqual([`${now}`, `${now}`]);
    }
  });

  it("take strings as columns or as values, as Scala's do", () => {
    const df = newSession(backend).sql("select date'2024-01-31' d, '5/3/2024' s");
    const columns = [
      F.date_format("d", "dd/MM"),
      F.to_date("s", "d/M/yyyy"),
      F.date_add("d", 1),
      F.trunc("d", "year"),
      F.date_trunc("month", "d"),
      F.timestamp_add("HOUR", 2, "d"),
      F.convert_timezone(null, F.lit("UTC"), "d"),
    ];
    expect(df.select(...columns).toHiveStrings()).toEqual([
      "31/01\t2024-03-05\t2024-02-01\t2024-01-01\t2024-01-01 00:00:00\t2024-01-31 02:00:00\t2024-01-31 08:00:00",
    ]);
  });

  it("refuse the parser of Spark 2", () => {
    const spark = newSession(backend, { "spark.sql.legacy.timeParserPolicy": "LEGACY" });
    expect(errorOf(() => spark.sql("select to_date('1', 'd')").collect()).errorClass).toBe("NOT_IMPLEMENTED");
  });
});
