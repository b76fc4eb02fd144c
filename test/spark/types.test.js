import { Decimal, Row } from "sparklet";
import * as F from "sparklet/functions";
import { describe, expect, it } from "vitest";
import { answerOf } from "../../cli/compare.ts";
import { REMOTE } from "../../scripts/spark/server.mjs";
import { errorOf } from "../support/sessions.js";
import { clusterSession, useSessions } from "./support/sessions.js";

const { spark, local } = useSessions();

/** A type, a value in JavaScript, and the same value in SQL. */
const VALUES = [
  ["boolean", false, "false"],
  ["tinyint", -128, "-128Y"],
  ["smallint", 32_767, "32767S"],
  ["int", -(2 ** 31), "-2147483648"],
  ["bigint", 2n ** 63n - 1n, "9223372036854775807L"],
  ["bigint", -(2 ** 53) + 1, "-9007199254740991L"],
  ["float", 1.5, "1.5F"],
  ["float", Number.NEGATIVE_INFINITY, "float('-inf')"],
  ["double", Number.NaN, "double('nan')"],
  ["double", -0, "double('-0.0')"],
  ["decimal(5,2)", new Decimal(-1n, 2), "CAST(-0.01 AS DECIMAL(5,2))"],
  ["decimal(38,9)", new Decimal(1n - 10n ** 38n, 9), `-${"9".repeat(29)}.999999999`],
  ["string", "", "''"],
  ["string", "é\0😀", "'é\\u0000😀'"],
  ["binary", Uint8Array.of(0, 255), "X'00FF'"],
  ["date", new Date("1500-03-01"), "DATE'1500-03-01'"],
  ["timestamp", new Date("1969-12-31T23:59:59.999Z"), "TIMESTAMP'1969-12-31 23:59:59.999Z'"],
  ["timestamp_ntz", new Date("2024-03-10T02:30:00Z"), "TIMESTAMP_NTZ'2024-03-10 02:30:00'"],
  ["array<array<int>>", [[1, null], [], null], "array(array(1, NULL), array(), NULL)"],
  ["map<string,array<bigint>>", new Map(Object.entries({ a: [1], b: null })), "map('a', array(1L), 'b', NULL)"],
  ["struct<a:int,a:struct<`b c`:string>>", Row(1, Row(null)), "struct(1 AS a, struct(string(NULL) AS `b c`) AS a)"],
  ["array<struct<x:date,x:boolean>>", [Row(null, true), null], "array(struct(date(NULL) AS x, true AS x), NULL)"],
];
const SCHEMA = VALUES.map(([type]) => `same ${type}`).join(", ");
const FULL = VALUES.map(([, value]) => value);
const NULLS = VALUES.map(() => null);

/** Values that JavaScript has no exact or usual form for. */
const SQL_ONLY = `TIMESTAMP'2024-11-03 01:30:00.000001', INTERVAL '-1-2' YEAR TO MONTH, INTERVAL 3 MONTH,
  INTERVAL '1 02:03:04.000005' DAY TO SECOND, INTERVAL -90 MINUTE, make_interval(1, 2, 0, 3, 4, 5, 6.000007), NULL,
  array(), map(), struct(), array(NULL), map(array(1), map(2, INTERVAL 1 DAY)), CAST('a' AS CHAR(3))`;

const plain = (value) => (value instanceof Row || Array.isArray(value) ? [...value].map(plain) : value);
const strictly = (query) => answerOf(query, { ordered: true, nullability: true });

describe("values of every type", () => {
  it("come down from Spark", () => {
    const df = spark.sql(`SELECT ${VALUES.map(([, , sql]) => `${sql} AS same`)}`);
    expect(df.dtypes).toEqual(VALUES.map(([type]) => ["same", type.replaceAll("`", "")]));
    expect(plain(df.collect())).toEqual(plain([FULL]));
  });

  it("go up as what Spark means by them", () => {
    const df = spark.createDataFrame([FULL], SCHEMA).toDF(VALUES.map((_, i) => `c${i}`));
    const tests = VALUES.map(([, , sql], i) => `string(c${i}) = string(${sql})`);
    expect(plain(df.selectExpr(tests).collect())).toEqual([VALUES.map(() => true)]);
  });

  it.each([
    ["among nulls", [NULLS, FULL, NULLS]],
    ["with only nulls", [NULLS]],
    ["with no rows", []],
  ])("go up and down %s, under one name", (_, rows) => {
    const df = spark.createDataFrame(rows, SCHEMA);
    expect(df.schema.treeString()).toBe(local.createDataFrame(rows, SCHEMA).schema.treeString());
    expect(plain(df.collect())).toEqual(plain(rows));
    expect(df.toArrow().numRows).toBe(rows.length);
  });

  it("go up as literals and as parameters", () => {
    const values = [...FULL.slice(0, 18), null, [1, null], [[1.5], []], [], new Map([["k", [1]]])];
    const named = (df) => df.toDF(values.map((_, i) => `c${i}`));
    for (const query of [
      (session) => named(session.range(1).select(values.map((value) => F.lit(value)))),
      (session) => named(session.sql(`SELECT ${values.map(() => "?")}`, values)),
    ]) {
      const [remote, here] = [spark, local].map((session) => answerOf(() => query(session)));
      expect(remote.rows, remote.message).toHaveLength(1);
      expect(remote).toEqual(here);
    }
  });

  it("keep microseconds and intervals, down and up again", () => {
    const sql = `SELECT ${SQL_ONLY}`;
    const expected = strictly(() => local.sql(sql));
    expect(expected.rows).toHaveLength(1);
    expect(strictly(() => spark.sql(sql))).toEqual(expected);
    const intervals = (session) => session.sql(`SELECT ${SQL_ONLY}, array(struct(INTERVAL 2 YEAR, 1))`);
    const { schema } = intervals(spark);
    const again = spark.createDataFrame(intervals(spark).collect(), schema);
    expect(strictly(() => again)).toEqual(strictly(() => local.createDataFrame(intervals(local).collect(), schema)));
    expect(again.count()).toBe(1);
  });

  it("are refused clearly when JavaScript has no type for them, but can be used on the cluster", () => {
    const df = spark.sql("SELECT parse_json('[1]') AS v");
    expect(errorOf(() => df.collect()).message).toMatch(/^\[NOT_IMPLEMENTED\].*VARIANT/);
    expect(df.selectExpr("string(v)").toHiveStrings()).toEqual(["[1]"]);
  });
});

describe("local data", () => {
  it("may have no columns", () => {
    expect([spark.emptyDataFrame().count(), spark.range(3).select().collect().length]).toEqual([0, 3]);
  });

  it("may be larger than a message", () => {
    const small = `${REMOTE}/;grpc_max_message_size=${20 * 2 ** 20}`;
    const session = clusterSession({ "spark.remote": small });
    const count = 150_000;
    const rows = Array.from({ length: count }, (_, i) => [i, String(i).padEnd(200, "é"), i % 3 ? [i] : null]);
    const df = session.createDataFrame(rows, "id bigint, text string, list array<int>");
    const sums = df.selectExpr("count(*)", "sum(id)", "count_if(text = rpad(id, 200, 'é'))", "count_if(list[0] = id)");
    expect([...sums.first()]).toEqual([count, (count * (count - 1)) / 2, count, (count * 2) / 3]);
    session.stop();
  });
});
