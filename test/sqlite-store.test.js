// Tables and views that Sparklet saves in a file.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { directly, linesOf, useDatabases } from "./support/databases.js";
import { contentsOf } from "./support/files.js";
import { errorOf, LOCAL_BACKENDS } from "./support/sessions.js";

const { database, open, file } = useDatabases();
const run = (spark, ...statements) => statements.map((statement) => spark.sql(statement)) && spark;
const failure = (spark, statement) => errorOf(() => spark.sql(statement).collect());

/** The expressions that made fixtures/store-v1.db, and what another program sees of each. */
const VALUES = [
  ["true", 1],
  ["-128Y", -128],
  ["32767S", 32767],
  ["-2147483648", -2147483648],
  ["9223372036854775807L", 2 ** 63],
  ["float(0.1)", Math.fround(0.1)],
  ["-0.0D", -0],
  ["double('NaN')", "NaN"],
  ["double('-Infinity')", Number.NEGATIVE_INFINITY],
  ["9999999999999.99", 9999999999999.99],
  ["-12345678901234567890123456789012.345678", "-12345678901234567890123456789012.345678"],
  ["'007\\0é😀'", "007\0é😀"],
  ["x'00ff'", Buffer.from([0, 255])],
  ["date'1500-03-01'", "1500-03-01"],
  ["date'-20000-01-01'", "-20000-01-01"],
  ["timestamp'2024-11-03 01:30:00.000001-08:00'", "2024-11-03 09:30:00.000001Z"],
  ["timestamp_micros(9223372036854775807L)", "+294247-01-10 04:00:54.775807Z"],
  ["timestamp_ntz'2021-03-14 02:30:00'", "2021-03-14 02:30:00"],
  ["interval '-1-2' year to month", -14],
  ["interval '1:30' hour to minute", 5_400_000_000],
  ["make_interval(0, 1, 0, 2, 0, 0, 3)", "[1,2,3000000]"],
  ["null", null],
  ["array(-0.0D, double('Infinity'), 1.5, null)", '["-0.0","Infinity",1.5,null]'],
  ["map(9007199254740993L, array(1.50), 1, null)", '[["9007199254740993",["1.50"]],[1,null]]'],
  [
    "named_struct('a `b`', x'0a', '__proto__', date'2020-01-01', 'c', struct(false, null))",
    '["0a","2020-01-01",[false,null]]',
  ],
];
const EVERY_TYPE = `select ${VALUES.map(([expr], i) => `${expr} as c${i}`)}`;

describe.each(LOCAL_BACKENDS)("a store on %s", (backend) => {
  it("keeps every type, in a form that other programs can read", () => {
    const path = database();
    const writer = open(path, backend);
    writer.sql(EVERY_TYPE).write.saveAsTable("every_type");
    writer.sql("insert into every_type (c0) values (null)");
    const expected = contentsOf(writer.sql(EVERY_TYPE));
    expect(contentsOf(open(path, backend).table("every_type"))).toEqual([
      ...expected,
      VALUES.map(() => "NULL").join("|"),
    ]);
    expect(directly(path, "select * from every_type")[0]).toEqual(VALUES.map(([, stored]) => stored));
    expect(contentsOf(open(undefined, backend).read.jdbc(`jdbc:sqlite:${path}`, "every_type").limit(1))).toEqual(
      expected,
    );
  });

  it("opens a file of version 1", () => {
    const path = database();
    copyFileSync(new URL("fixtures/store-v1.db", import.meta.url), path);
    const spark = open(path, backend);
    expect(contentsOf(spark.table("every_type"))).toEqual(contentsOf(spark.sql(EVERY_TYPE)));
    spark.sql("insert into stock (code, shop) values ('b', 2)");
    expect(linesOf(spark, "select * from stock")).toEqual(["a  |5|1", "b  |42|2"]);
    expect(linesOf(spark, "select * from lenient")).toEqual(["a  |NULL", "b  |NULL"]);
    expect(linesOf(spark, "describe stock")).toEqual([
      "code|char(3)|the key",
      "amount|int|NULL",
      "shop|int|NULL",
      "# Partition Information||",
      "# col_name|data_type|comment",
      "shop|int|NULL",
    ]);
  });

  it("keeps defaults, lengths, NOT NULL and partitions", () => {
    const path = database();
    run(
      open(path, backend),
      "create table t (day char(2), id int not null, note varchar(3) default upper('x')) using parquet partitioned by (day)",
    );
    const spark = run(
      open(path, backend),
      "insert into t (id, day) values (1, 'a'), (2, 'b'), (3, 'c'), (4, null)",
      "insert overwrite t partition (day = 'a') select id + 10, 'new' from t where id < 3",
      "truncate table t partition (day = 'b')",
    );
    expect(failure(spark, "insert into t values (5, 'ok', 'a'), (6, 'long', 'a')").errorClass).toBe(
      "EXCEED_LIMIT_LENGTH",
    );
    expect(failure(spark, "insert into t values (null, 'ok', 'a')").errorClass).toBe("NOT_NULL_ASSERT_VIOLATION");
    expect(linesOf(open(path, backend), "select * from t order by id")).toEqual([
      "3|X|c ",
      "4|X|NULL",
      "11|new|a ",
      "12|new|a ",
    ]);
    expect(run(spark, "truncate table t").table("t").count()).toBe(0);
    run(spark, "drop table t");
    expect([linesOf(open(path, backend), "show tables"), directly(path, "select * from sparklet_catalog")]).toEqual([
      [],
      [],
    ]);
  });

  it("follows the save modes", () => {
    const path = database();
    const spark = open(path, backend);
    const save = (count, mode) => spark.range(count).write.mode(mode).saveAsTable("T");
    save(1, "error");
    expect(errorOf(() => save(2, "error")).errorClass).toBe("TABLE_OR_VIEW_ALREADY_EXISTS");
    save(4, "ignore");
    save(8, "append");
    const cached = spark.table("t").cache();
    expect(cached.count()).toBe(9);
    spark.range(16).write.insertInto("t");
    expect([cached.count(), spark.newSession().table("t").count()]).toEqual([25, 25]);
    save(32, "overwrite");
    expect(directly(path, "select count(*) from t")).toEqual([[32]]);
  });

  it("writes while a query of the same file is half read", () => {
    const spark = run(
      open(database(), backend, { "sparklet.sqlite.busyTimeout": 0 }),
      "create table t as select id, binary(id) b from (select string(id) id from range(9000))",
    );
    let count = 0;
    for (const row of spark.table("t").toLocalIterator()) {
      if (count === 1) spark.sql("truncate table t");
      if (row.get(0) === String(count) && row.get(1).length === row.get(0).length) count++;
    }
    expect([count, spark.table("t").count()]).toEqual([9000, 0]);
  });
});

it("keeps views and tables over files, and refuses what would not last", () => {
  const path = database();
  const spark = open(path);
  spark.udf.register("mine", (x) => x, "int");
  run(
    spark,
    `create table f using json location '${file('{"a":1}')}'`,
    "create view v (b) as select a + 1 from f",
    "create temporary view brief as select 1",
  );
  expect(failure(spark, "create view w as select * from brief").errorClass).toBe("INVALID_TEMP_OBJ_REFERENCE");
  expect(failure(spark, "create view w as select mine(1)").errorClass).toBe("INVALID_TEMP_OBJ_REFERENCE");
  expect(failure(spark, "create or replace view v as select * from v").errorClass).toBe("RECURSIVE_VIEW");
  expect(failure(spark, "create database other").message).toMatch(/NOT_IMPLEMENTED.*would be lost/);
  expect(failure(spark, "create table sparklet_catalog (a int)").message).toMatch(/reserved/);
  expect(contentsOf(open(path).table("v"))).toEqual(["struct<b:bigint>", "2"]);
  run(spark, "drop view v", "drop table f");
  expect(linesOf(open(path), "show tables")).toEqual([]);
});

it("refuses a newer version of the format, and only for that table", () => {
  const path = database();
  const spark = run(open(path), "create table old as select 1 a", "create table new as select 2 a");
  directly(path, "update sparklet_catalog set version = 2, definition = '?' where name = 'new'");
  for (const statement of ["select * from new", "insert into new values (1)", "drop table new"]) {
    expect(failure(spark, statement).message).toMatch(/version 2 of the stored format.*newer release/);
  }
  expect(linesOf(spark, "select * from old")).toEqual(["1"]);
});

it("follows another program's changes to a saved table", () => {
  const path = database();
  const spark = run(open(path), "create table t as select 1 a, array(1) b, 1.5D c");
  directly(path, "alter table t add column d text default 'new'");
  directly(path, "insert into t (c) values (5)");
  expect(contentsOf(spark.sql("select *, c / 2 e from t"))).toEqual([
    "struct<a:int,b:array<int>,c:double,d:string,e:double>",
    "1|[1]|1.5|new|0.75",
    "NULL|NULL|5.0|new|2.5",
  ]);
  directly(path, "update t set b = '[0.5]'");
  expect(failure(spark, "select b from t").errorClass).toBe("SQLITE_VALUE_DOES_NOT_FIT");
  directly(path, "drop table t");
  expect(linesOf(spark, "show tables")).toEqual([]);
});

it("inserts into another program's table under its defaults and constraints", () => {
  const path = database(`
    create table t (id integer primary key, name text unique on conflict replace, tag string default 'none', twice int as (id * 2));
    create table child (parent references t on delete cascade)`);
  const spark = run(open(path), "insert into t (name) values ('a'), ('b')");
  directly(path, "insert into child values (1)");
  expect(failure(spark, "insert into t (name) values ('c'), ('a')").message).toMatch(
    /UNIQUE constraint failed.*Nothing was changed/,
  );
  expect(failure(spark, "insert into t (tag) values ('007')").message).toMatch(/would change '007'/);
  expect(failure(spark, "insert into child values (9)").message).toMatch(/FOREIGN KEY/);
  expect(linesOf(spark, "select * from t")).toEqual(["1|a|none|2", "2|b|none|4"]);
  run(spark, "truncate table t");
  expect(directly(path, "select * from child")).toEqual([[1]]);
});

it("does not cut a fraction to fit a column that merely has none so far", () => {
  const spark = run(
    open(database("create table t (price numeric); insert into t values (5)")),
    "insert into t values (6)",
  );
  expect(failure(spark, "insert into t values (9.99)").message).toMatch(/would lose its fraction/);
  expect(linesOf(spark, "select * from t")).toEqual(["5", "6"]);
});

describe("a write is all or nothing", () => {
  const OLD = "create table t (id int, text text); insert into t values (1, 'old')";
  const expectOld = (path) => {
    expect(linesOf(open(path), "select * from t")).toEqual(["1|old"]);
    expect(directly(path, "pragma integrity_check")).toEqual([["ok"]]);
  };
  /** A script that overwrites the table with 24 MB, more than SQLite caches. */
  const script = (before) => `
    ${before}
    const spark = require("sparklet").SparkSession.builder().config("sparklet.sqlite.path", process.argv[1]).create();
    try {
      spark.sql("select id, repeat('x', 12000) as text from range(2000)").write.mode("overwrite").saveAsTable("t");
    } catch (error) {
      console.log(error.message, spark.table("t").count());
    }`;

  it("when a UDF throws", () => {
    const path = database(OLD);
    const spark = open(path);
    spark.udf.register("fragile", (id) => (id < 5000 ? "new" : JSON.parse("")), "string");
    const rows = spark.sql("select id, fragile(id) as text from range(6000)");
    expect(errorOf(() => rows.write.mode("overwrite").saveAsTable("t")).cause).toBeInstanceOf(SyntaxError);
    expect(errorOf(() => rows.write.insertInto("t", true)).cause).toBeInstanceOf(SyntaxError);
    expect(errorOf(() => rows.write.saveAsTable("u")).cause).toBeInstanceOf(SyntaxError);
    expect(linesOf(spark, "show tables")).toEqual(["default|t|false"]);
    expectOld(path);
  });

  it("when the process is killed just before the commit", () => {
    const path = database(OLD);
    const killer = `
      const { prototype } = require("better-sqlite3"), { exec } = prototype;
      prototype.exec = function (sql) {
        exec.call(this, sql);
        if (sql.startsWith("insert or abort")) process.kill(process.pid, "SIGKILL");
        return this;
      };`;
    expect(spawnSync(process.execPath, ["-e", script(killer), path]).signal).toBe("SIGKILL");
    expect(existsSync(`${path}-journal`)).toBe(true);
    expectOld(path);
  });

  it.skipIf(process.platform === "win32")("when the file cannot grow", () => {
    const path = database(OLD);
    const limited = ["-c", 'ulimit -f 2000; exec "$@"', "sh", process.execPath, "-e", script(""), path];
    expect(spawnSync("sh", limited, { encoding: "utf8" }).stdout).toMatch(/free space\. Nothing was changed\. 1\n/);
    expectOld(path);
  });

  it("when the database is locked, which it waits for", () => {
    const path = database(OLD);
    const spark = open(path, "sqlite", { "sparklet.sqlite.busyTimeout": 60 });
    const table = spark.table("t");
    const other = new Database(path).exec("begin immediate");
    const start = performance.now();
    expect(failure(spark, "insert overwrite t values (2, 'new')").message).toMatch(
      /locked by another connection after 60 ms/,
    );
    expect(performance.now() - start).toBeGreaterThan(50);
    other.exec("rollback; begin exclusive");
    expect(errorOf(() => table.count()).message).toMatch(/locked/);
    expect(spark.range(3).count()).toBe(3);
    other.close();
    expect(table.count()).toBe(1);
    expectOld(path);
  });
});
