import { createRequire } from "node:module";
import * as A from "apache-arrow";
import { describe, expect, it } from "vitest";
import { contentsOf, useFiles } from "./support/files.js";
import { errorOf, newSession } from "./support/sessions.js";

const { file } = useFiles();
const spark = newSession("memory", { "spark.sql.session.timeZone": "UTC" });
const built = (type, ...values) => A.vectorFromArray(values, type);
/** Stored values as they are, since Arrow's builders go through JavaScript numbers. */
const raw = (type, data, length = 2) => A.makeVector(A.makeData({ type, data, length }));
const longs = (type, ...values) => raw(type, BigInt64Array.from(values));
const item = (type) => new A.Field("item", type, true);
const LONG_TEXT = "longer than twelve bytes: é";

// The first row is there to be sliced off.
const LAYOUTS = [
  ["boolean", built(new A.Bool(), false, true, null, false), "true", "NULL", "false"],
  ["tinyint", built(new A.Int8(), 0, -128, null), "-128", "NULL"],
  ["smallint", built(new A.Uint8(), 0, 255), "255"],
  ["int", built(new A.Uint16(), 0, 65_535), "65535"],
  ["bigint", built(new A.Uint32(), 0, 2 ** 32 - 1), "4294967295"],
  ["bigint", built(new A.Int64(), 0n, -(2n ** 63n), null), "-9223372036854775808", "NULL"],
  ["decimal(20,0)", built(new A.Uint64(), 0n, 2n ** 64n - 1n), "18446744073709551615"],
  ["float", built(new A.Float16(), 0, -1.5), "-1.5"],
  ["decimal(5,2)", raw(new A.Decimal(2, 5, 32), Uint32Array.of(0, -125)), "-1.25"],
  ["decimal(12,2)", raw(new A.Decimal(2, 12, 64), Uint32Array.of(0, 0, 0, 1)), "42949672.96"],
  ["decimal(30,0)", raw(new A.Decimal(0, 30, 256), new Uint32Array(16).fill(-1, 10)), "-18446744073709551616"],
  ["string", built(new A.Utf8(), "x", "é", null, ""), "é", "NULL", ""],
  ["string", built(new A.LargeUtf8(), "x", "é", null), "é", "NULL"],
  ["string", built(new A.Utf8View(), "x", LONG_TEXT, "short", null), LONG_TEXT, "short", "NULL"],
  ["string", built(new A.Dictionary(new A.Utf8(), new A.Int8()), "x", "y", null, "x"), "y", "NULL", "x"],
  ["bigint", built(new A.Dictionary(new A.Int64(), new A.Int16()), 1n, 2n, null), "2", "NULL"],
  ["binary", built(new A.FixedSizeBinary(2), Buffer.from("ab"), Buffer.from("cd")), "cd"],
  ["binary", built(new A.LargeBinary(), Buffer.from("ab"), Buffer.from("c")), "c"],
  ["date", longs(new A.DateMillisecond(), 0n, -86_400_000n), "1969-12-31"],
  ["timestamp", longs(new A.TimestampSecond("+01:00"), 0n, 253_402_300_799n), "9999-12-31 23:59:59"],
  ["timestamp_ntz", longs(new A.TimestampMillisecond(), 0n, -1n), "1969-12-31 23:59:59.999"],
  ["timestamp_ntz", longs(new A.TimestampNanosecond(), 0n, 1_700_000_000_123_456_000n), "2023-11-14 22:13:20.123456"],
  ["interval day to second", longs(new A.DurationSecond(), 0n, 86_401n), "1 00:00:01.000000000"],
  ["array<int>", built(new A.List(item(new A.Int32())), [9], [1, null], null, []), "[1,null]", "NULL", "[]"],
  ["array<int>", built(new A.LargeList(item(new A.Int32())), [9], [1, 2]), "[1,2]"],
  ["array<boolean>", built(new A.FixedSizeList(2, item(new A.Bool())), [true, true], [false, true]), "[false,true]"],
  [
    "struct<item:string>",
    built(new A.Struct([item(new A.Utf8())]), { item: "x" }, null, { item: "y" }),
    "NULL",
    '{"item":"y"}',
  ],
  ["void", built(new A.Null(), null, null), "NULL"],
];

const WAYS = [
  ["a sliced table", (table) => spark.createDataFrame(table.slice(1))],
  [
    "an IPC file",
    (table) =>
      spark.read
        .format("arrow")
        .load(file(A.tableToIPC(table, "file")))
        .offset(1),
  ],
  [
    "an IPC stream",
    (table) =>
      spark.read
        .format("arrow")
        .load(file(A.tableToIPC(table, "stream")))
        .offset(1),
  ],
];

describe.each(WAYS)("Arrow from %s", (_, read) => {
  it.each(LAYOUTS)("reads layout %# as %s", (type, vector, ...rows) => {
    expect(contentsOf(read(new A.Table({ c: vector })))).toEqual([`struct<c:${type}>`, ...rows]);
  });

  it.each([
    [longs(new A.TimestampNanosecond(), 0n, 1001n), "CANNOT_UP_CAST_DATATYPE"],
    [longs(new A.DateMillisecond(), 0n, 5n), "CANNOT_UP_CAST_DATATYPE"],
    [longs(new A.TimestampSecond(), 0n, 2n ** 62n), "DATETIME_OVERFLOW"],
    [longs(new A.TimeMicrosecond(), 0n, 5n), "NOT_IMPLEMENTED"],
  ])("refuses what it would have to round, case %#", (vector, errorClass) => {
    const error = errorOf(() => read(new A.Table({ c: vector })).collect());
    expect([error.errorClass, error.message]).toEqual([errorClass, expect.stringContaining("`c`")]);
  });
});

it("groups a dictionary that repeats an entry", () => {
  const type = new A.Dictionary(new A.Utf8(), new A.Int32());
  const dictionary = built(new A.Utf8(), "a", "a", null);
  const c = A.makeVector(A.makeData({ type, data: Int32Array.of(0, 1, 2), length: 3, dictionary }));
  expect(spark.createDataFrame(new A.Table({ c })).groupBy("c").count().orderBy("c").toHiveStrings()).toEqual([
    "NULL\t1",
    "a\t2",
  ]);
});

it("copies a table, and takes names or wider types", () => {
  const data = Int32Array.of(1, 2);
  const table = A.makeTable({ a: data });
  const frames = [["b"], "c double"].map((schema) => spark.createDataFrame(table, schema));
  expect(errorOf(() => spark.createDataFrame(table, "c float")).errorClass).toBe("CANNOT_UP_CAST_DATATYPE");
  data.fill(0);
  expect(frames.map(contentsOf)).toEqual([
    ["struct<b:int>", "1", "2"],
    ["struct<c:double>", "1.0", "2.0"],
  ]);
});

it("reads LZ4 buffers", () => {
  const lz4 = createRequire(import.meta.url)("lz4js");
  const { LZ4_FRAME } = A.CompressionType;
  A.compressionRegistry.set(LZ4_FRAME, { encode: (bytes) => lz4.compress(bytes) });
  const bytes = A.tableToIPC(A.makeTable({ a: new Float64Array(5000).fill(2) }), "file", LZ4_FRAME);
  A.compressionRegistry.set(LZ4_FRAME, undefined);
  expect(bytes.length).toBeLessThan(5000);
  expect(spark.read.format("arrow").load(file(bytes)).selectExpr("sum(a)").toHiveStrings()).toEqual(["10000.0"]);
});

it.each(["file", "stream"])("refuses an IPC %s that is cut short", (form) => {
  const bytes = A.tableToIPC(A.makeTable({ a: new Float64Array(100) }), form);
  const path = file(bytes.subarray(0, 600));
  const error = errorOf(() => spark.read.format("arrow").load(path).collect());
  expect([error.errorClass, error.message]).toEqual(["FAILED_READ_FILE.NO_HINT", expect.stringContaining(path)]);
});
