import { randomUUID } from "node:crypto";
import { AnalysisException, ParseException, SparkError } from "sparklet";
import { describe, expect, it, onTestFinished } from "vitest";
import { REMOTE } from "../../scripts/spark/server.mjs";
import { cli } from "../support/cli.js";
import { errorOf } from "../support/sessions.js";
import { clusterSession, useSessions } from "./support/sessions.js";

const { spark } = useSessions();
const rowsOf = (sql, parameters) => spark.sql(sql, parameters).toHiveStrings();

describe("SQL reaches Spark as written", () => {
  spark.udf.register("twice", (n) => n * 2, "long");

  it.each([
    ["FROM range(3) |> WHERE id > 1 |> SELECT id AS twice", "2"],
    ["SELECT 'a' COLLATE UTF8_LCASE = 'A'", "true"],
    ["SELECT parse_json('{\"a\": 7}'):a::int", "7"],
    ["BEGIN DECLARE x INT DEFAULT 4; SELECT x + 1; END", "5"],
    ["SELECT java_method('java.lang.Math', 'abs', -3), 'twice(1)' -- twice(2)", "3\ttwice(1)"],
  ])("%s", (sql, row) => {
    expect(rowsOf(sql)).toEqual([row]);
  });

  it("with parameters, which stay values", () => {
    expect(rowsOf("SELECT ? + 1, ?, '?'", [1, "'; --"])).toEqual(["2\t'; --\t?"]);
    expect(rowsOf("SELECT ?, ?,?, '?', /* ? */ array(?)[0], CASE WHEN?THEN? END", [1, 2, 3, 4, true, 6])).toEqual([
      "1\t2\t3\t?\t4\t6",
    ]);
    expect(rowsOf("SELECT :a, IDENTIFIER(:b) FROM range(1)", { a: null, b: "id" })).toEqual(["NULL\t0"]);
  });

  it("and a command runs at once, and once only", () => {
    const table = `t_${randomUUID().slice(0, 8)}`;
    spark.sql(`CREATE TABLE ${table} (n INT) USING json`);
    onTestFinished(() => void spark.sql(`DROP TABLE ${table}`));
    for (const sql of [
      `INSERT INTO ${table} VALUES (1)`,
      `EXECUTE IMMEDIATE 'INSERT INTO ${table} VALUES (2)'`,
      `BEGIN INSERT INTO ${table} VALUES (3); END`,
      `WITH w AS (SELECT 4) INSERT INTO ${table} SELECT * FROM w`,
    ]) {
      spark.sql(sql).collect();
    }
    expect(rowsOf(`SELECT n FROM ${table}`).sort()).toEqual(["1", "2", "3", "4"]);
    expect(spark.sql(`DESCRIBE ${table}`).select("col_name", "data_type").toHiveStrings()).toEqual(["n\tint"]);
  });
});

describe("settings", () => {
  it("are the cluster's, however they were set", () => {
    const key = "spark.sql.shuffle.partitions";
    const session = clusterSession({ [key]: 3 });
    onTestFinished(() => session.stop());
    expect(session.sql(`SET ${key}`).toHiveStrings()).toEqual([`${key}\t3`]);
    session.sql(`SET ${key}=5`);
    session.sql("SET my.own=1");
    expect([session.conf.get(key), session.conf.getAll().get(key), session.conf.get("my.own", "0")]).toEqual([
      "5",
      "5",
      "1",
    ]);
    session.conf.unset("my.own");
    expect(session.conf.get("my.own", "0")).toBe("0");
    expect(errorOf(() => session.conf.set("spark.sql.warehouse.dir", "x")).errorClass).toMatch(/^CANNOT_MODIFY/);
    expect(session.sql("SET").toHiveStrings().join()).not.toContain("spark.remote");
  });

  it("are followed here, in printing and around JavaScript", () => {
    const session = clusterSession();
    onTestFinished(() => session.stop());
    session.udf.register("same", (n) => n, "int");
    session.sql("SET TIME ZONE 'Asia/Tokyo'");
    session.sql("SET spark.sql.ansi.enabled=false");
    expect(session.sql("SELECT timestamp_seconds(0), 1 / same(0)").toHiveStrings()).toEqual([
      "1970-01-01 09:00:00\tNULL",
    ]);
    const repeated = () => session.sql("SELECT map(same(1), 'a', 1, 'b')").toHiveStrings();
    session.sql("SET spark.sql.mapKeyDedupPolicy=LAST_WIN");
    expect(repeated()).toEqual(['{1:"b"}']);
    session.sql("RESET spark.sql.mapKeyDedupPolicy");
    expect(errorOf(repeated).errorClass).toBe("DUPLICATED_MAP_KEY");
    session.sql("SET sparklet.compat=2.4");
    expect(session.sql("SELECT NULL AS nothing").showString()).toContain("null|");
  });

  it("and views belong to one session", () => {
    spark.range(1).createOrReplaceTempView("mine");
    const other = spark.newSession();
    expect(errorOf(() => other.table("mine")).errorClass).toBe("TABLE_OR_VIEW_NOT_FOUND");
    other.stop();
    expect(errorOf(() => other.range(1)).errorClass).toBe("INVALID_HANDLE.SESSION_CLOSED");
    expect(spark.version).toMatch(/^4\.1\./);
  });
});

describe("Spark's error classes come through", () => {
  it.each([
    ["SELECT 1 +", ParseException, "PARSE_SYNTAX_ERROR"],
    ["SELECT nothing FROM range(1)", AnalysisException, "UNRESOLVED_COLUMN.WITH_SUGGESTION"],
    ["SELECT nothing(1)", AnalysisException, "UNRESOLVED_ROUTINE"],
    ["SELECT * FROM json.`/no/such/file`", AnalysisException, "PATH_NOT_FOUND"],
    ["SELECT 1 / id FROM range(2)", SparkError, "DIVIDE_BY_ZERO"],
    ["SELECT int('x' || id) FROM range(1)", SparkError, "CAST_INVALID_INPUT"],
    ["SELECT assert_true(id < 99999) FROM range(0, 100000, 1, 4)", SparkError, "USER_RAISED_EXCEPTION"],
  ])("%s", (sql, kind, errorClass) => {
    const error = errorOf(() => spark.sql(sql).collect());
    expect([error.constructor, error.errorClass]).toEqual([kind, errorClass]);
    expect(error.message.split(`[${errorClass}]`)).toHaveLength(2);
  });
});

it("sparklet sql --compare sets Spark beside the local backends", async () => {
  const compare = (sql) => cli(["sql", "--compare", "memory,sqlite,connect", sql], { env: { SPARK_REMOTE: REMOTE } });
  const [same, different] = await Promise.all([
    compare("SELECT id % 2, sum(id) FROM range(9) GROUP BY ROLLUP (1)"),
    compare("SELECT string(parse_json('1'))"),
  ]);
  expect([same.status, same.stdout]).toEqual([0, expect.stringContaining("connect  3 rows of 2 columns")]);
  expect([different.status, different.stdout]).toEqual([1, expect.stringContaining("+++ connect")]);
});
