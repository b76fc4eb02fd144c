// Reading databases that other programs made.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { directly, linesOf, useDatabases } from "./support/databases.js";
import { contentsOf } from "./support/files.js";
import { errorOf, LOCAL_BACKENDS } from "./support/sessions.js";

const { database, open, file } = useDatabases();

const SHOP = `
  create table People (id integer primary key, name text collate nocase, born date, seen datetime, token uuid, f0 real, rowid text);
  insert into People values
    (1, 'ann', '1990-05-01', '2024-01-01T00:30:00+02:00', 'a1', 1.5, 'z'),
    (2, 'ANN', '1985-12-31', '2024-01-01T10:00:00.25Z', '1b', 2, 'y'),
    (3, 'Bob', '+12000-01-01', null, 'c3', null, 'x'),
    (4, null, null, '2023-06-01 00:00:00', null, -1, 'w');
  create index by_name on People (name);
  create index by_born on People (born);
  create index by_seen on People (seen);
  create index by_token on People (token);
  create table "odd ""name"".x" ("a b" text collate rtrim, "c""); --" int, primary key ("a b", "c""); --")) without rowid;
  insert into "odd ""name"".x" values ('k', 1), ('k ', 2), ('j', 2);
  create table orders (person int, quantity int, total decimal(8,2));
  insert into orders values (1, 0, 10.5), (1, 2, 0.25), (2, 5, 3), (9, 1, null);
  create index by_person on orders (person);
  create view spending as select name, person, quantity * 2 as twice from People join orders on id = person;`;
const ODD = '`odd "name".x`';

describe.each(LOCAL_BACKENDS)("an existing database on %s", (backend) => {
  it("lists its tables and views, also when one is broken", () => {
    const spark = open(database(`${SHOP}; create view broken as select * from gone`), backend);
    expect(linesOf(spark, "show tables").map((line) => line.split("|")[1])).toEqual([
      "broken",
      'odd "name".x',
      "orders",
      "people",
      "spending",
    ]);
    expect(linesOf(spark, "show views")).toEqual(["default|broken|false", "default|spending|false"]);
    expect(errorOf(() => spark.table("broken")).message).toMatch(/no such table: main\.gone/);
    expect(errorOf(() => spark.table("peple")).message).toMatch(/People/);
  });

  it("types columns by their declarations, and the rest by their values", () => {
    const path = database(`
      create table t (i smallint, r float, s varchar(2), b blob, d numeric(20,2), ok boolean, day date, local datetime,
        epoch datetime, whole, fraction numeric, mixed, huge, empty);
      insert into t values (9007199254740993, 1, 'long', x'41', 1.1, 1, '2020-02-29', '2021-03-14 02:30', 1600000000, 1, 1, 1.0, 9007199254740993, null),
        (null, null, null, null, null, 0, '2020-03-01 00:00:00', null, null, 2, 2.5, 'x', 0.5, null)`);
    expect(contentsOf(open(path, backend).table("t"))).toEqual([
      "struct<i:bigint,r:double,s:string,b:binary,d:decimal(20,2),ok:boolean,day:date,local:timestamp_ntz,epoch:bigint,whole:bigint,fraction:double,mixed:string,huge:string,empty:string>",
      "9007199254740993|1.0|long|A|1.10|true|2020-02-29|2021-03-14 02:30:00|1600000000|1|1.0|1.0|9007199254740993|NULL",
      "NULL|NULL|NULL|NULL|NULL|false|2020-03-01|NULL|NULL|2|2.5|x|0.5|NULL",
    ]);
  });

  it.each([
    ["int", "1", "'n/a'"],
    ["int", "1", "1.5"],
    ["real", "1", "''"],
    ["text", "'a'", "x'00'"],
    ["blob", "x'00'", "'text'"],
    ["boolean", "1", "2"],
    ["decimal(4,2)", "1", "1.005"],
    ["decimal(4,2)", "1", "100"],
    ["date", "'2020-01-01'", "'2020-02-30'"],
    ["date", "'2020-01-01'", "'2020-01-01 12:00'"],
    ["datetime", "'2020-01-01'", "'2020-01-01 12:00:00.1234567'"],
    ["datetime", "'2020-01-01'", "'2020-01-01 12:00:00Z'"],
  ])("refuses to change a value: %s with %s and %s", (type, good, bad) => {
    const spark = open(
      database(`create table t (id int, v ${type}); insert into t values (1, ${good}), (2, ${bad})`),
      backend,
    );
    for (const query of ["select v from t", "select max(v) from t", "select v from t limit 5"]) {
      expect(errorOf(() => spark.sql(query).collect()).message).toMatch(
        /SQLITE_VALUE_DOES_NOT_FIT.*`v` of the table t.*customSchema/,
      );
    }
    expect(linesOf(spark, "select sum(id) from t")).toEqual(["3"]);
  });

  it("compares as Spark does, whatever the collation, affinity or index", () => {
    const spark = open(database(SHOP), backend);
    const ids = (condition) => linesOf(spark, `select id from people where ${condition} order by id`).join();
    const expected = {
      "name = 'ann'": "1",
      "name in ('ANN', 'bob')": "2",
      "name > 'B'": "1,3",
      "name is null or id = 1": "1,4",
      "token < '5'": "2",
      "born >= date'1990-05-01'": "1,3",
      "date'1990-05-01' > born": "2",
      "seen < timestamp'2023-12-31 23:00:00Z'": "1,4",
      "seen = timestamp'2023-12-31 22:30:00Z'": "1",
      "f0 / 4 = 0.5": "2",
    };
    expect(Object.fromEntries(Object.keys(expected).map((condition) => [condition, ids(condition)]))).toEqual(expected);
    expect(linesOf(spark, "select min(name), max(name), count(distinct name) from people")).toEqual(["ANN|ann|3"]);
    expect(linesOf(spark, "select name, count(*) n from people group by name order by n")).toEqual([
      "ann|1",
      "ANN|1",
      "Bob|1",
      "NULL|1",
    ]);
    expect(linesOf(spark, `select \`a b\`, count(*) n from ${ODD} group by 1 order by n`).sort()).toEqual([
      "j|1",
      "k |1",
      "k|1",
    ]);
    expect(linesOf(spark, "select name, sum(twice) from spending group by name order by 2")).toEqual([
      "ann|4",
      "ANN|10",
    ]);
    expect(
      linesOf(
        spark,
        "select person from orders where quantity <> 0 and 2 / (person - 1 + quantity) > 0.5 and person > 0",
      ),
    ).toEqual(["1"]);
  });

  it("joins tables to each other and to files", () => {
    const spark = open(database(SHOP), backend);
    spark.read.json(file('{"who":"ann"}\n{"who":"bob"}\n{"who":null}')).createTempView("wanted");
    const join = (text) => linesOf(spark, text).sort();
    expect(join("select who, id from wanted left join people on who = name")).toEqual([
      "NULL|NULL",
      "ann|1",
      "bob|NULL",
    ]);
    expect(join("select who, id from people join wanted on who <=> name")).toEqual(["NULL|4", "ann|1"]);
    expect(join("select id, total from people left join orders on id = person and quantity > 0")).toEqual([
      "1|0.25",
      "2|3.00",
      "3|NULL",
      "4|NULL",
    ]);
    expect(join("select person from orders where not exists (select 1 from people where id = person)")).toEqual(["9"]);
    expect(join("select count(*), count(id), count(person) from people full join orders on id = person")).toEqual([
      "6|5|4",
    ]);
    expect(join("select count(*) from people a join people b on a.name = b.name")).toEqual(["3"]);
  });

  it("reads through jdbc", () => {
    const spark = open(undefined, backend);
    const url = `jdbc:sqlite:${database(SHOP)}`;
    const other = `jdbc:sqlite:${database("pragma encoding = 'UTF-16le'; create table t (id int, s text); insert into t values (1, 'ā'), (2, 'b'), ('n/a', 'c')")}`;
    const read = (options) =>
      spark.read
        .format("jdbc")
        .options({ url, ...options })
        .load();
    expect(contentsOf(spark.read.jdbc(url, '"odd ""name"".x"').where("`a b` = 'k'"))).toEqual([
      'struct<a b:string,c"); --:bigint>',
      "k|1",
    ]);
    expect(contentsOf(read({ query: "select count(*) as n from orders;" }))).toEqual(["struct<n:bigint>", "4"]);
    expect(read({ dbtable: "(select name from people where name = 'ann') as t" }).count()).toBe(2);
    const texts = spark.read.jdbc(other, "t", { customSchema: "id string" });
    expect(texts.orderBy("s").toHiveStrings()).toEqual(["2\tb", "n/a\tc", "1\tā"]);
    expect(read({ dbtable: "PEOPLE" }).selectExpr("string(id) id").join(texts, "id").count()).toBe(2);
    spark.sql(`create temporary view j using jdbc options (url '${url}', dbtable 'orders')`);
    expect(linesOf(spark, "select sum(total) from j")).toEqual(["13.75"]);

    expect(errorOf(() => read({ dbtable: "ordres" })).message).toMatch(/TABLE_OR_VIEW_NOT_FOUND.*orders/);
    expect(errorOf(() => read({ query: "delete from orders returning *" })).errorClass).toBe("FAILED_SQLITE_OPERATION");
    expect(errorOf(() => read({ query: "select 1); drop table orders; select (1" })).message).toMatch(/one SELECT/);
    expect(errorOf(() => read({ query: "select 1", dbtable: "orders" })).message).toMatch(/either/);
    expect(errorOf(() => spark.read.jdbc(`${url}.absent`, "t")).errorClass).toBe("PATH_NOT_FOUND");
    expect(errorOf(() => spark.read.jdbc("jdbc:postgresql:shop?password=x", "t")).message).toMatch(
      /jdbc:postgresql URLs/,
    );
  });

  it("reads virtual, strict and rowless tables", () => {
    const spark = open(
      database(`
      create virtual table words using fts5 (word); insert into words values ('a');
      create table strictly (v any) strict; insert into strictly values ('007');
      create table keyed (day date primary key) without rowid; insert into keyed values ('2020-01-01')`),
      backend,
    );
    const read = (table) =>
      [spark.table(table).limit(1), spark.table(table).distinct()].flatMap((df) => df.toHiveStrings());
    expect(["words", "strictly", "keyed"].flatMap(read)).toEqual(["a", "a", "007", "007", "2020-01-01", "2020-01-01"]);
  });

  it("sees what another program changes", () => {
    const path = database("create table t (v int); insert into t values (1)");
    const spark = open(path, backend);
    const total = spark.sql("select sum(v) from t");
    expect(total.toHiveStrings()).toEqual(["1"]);
    directly(path, "insert into t values (0.5)");
    expect(errorOf(() => total.collect()).errorClass).toBe("SQLITE_VALUE_DOES_NOT_FIT");
    renameSync(database("create table t (v int); insert into t values (7); create table u (w)"), path);
    expect([total.toHiveStrings(), spark.table("u").count()]).toEqual([["7"], 0]);
  });

  it.each(["delete", "wal"])("leaves a file in journal mode %s as it was", (mode) => {
    const path = database(`pragma journal_mode = ${mode}; ${SHOP}`);
    const before = readFileSync(path);
    const spark = open(path, backend);
    expect(spark.table("people").join(spark.range(3), "id").count()).toBe(2);
    spark.stop();
    expect([readFileSync(path).equals(before), readdirSync(dirname(path))]).toEqual([true, ["shop é.db"]]);
  });
});

it.each([
  ["select * from people where id = 2", /SEARCH main.People USING INTEGER PRIMARY KEY/],
  ["select * from people where name = 'ann'", /SEARCH main.People USING INDEX by_name/],
  ["select * from people where token in ('a1', 'c3')", /SEARCH main.People USING INDEX by_token/],
  ["select * from people where born between '1990-01-01' and '1991-01-01'", /SEARCH main.People USING INDEX by_born/],
  ["select * from people where seen > timestamp'2024-01-01'", /SEARCH main.People USING INDEX by_seen/],
  ["select * from orders where person > 2 and 1 / quantity > 0", /SEARCH main.orders USING INDEX by_person/],
  [`select * from ${ODD} where \`a b\` = 'k'`, /SEARCH .* USING PRIMARY KEY/],
  ["select * from spending where name = 'ann'", /SEARCH .*People USING (COVERING )?INDEX by_name/],
  ["select person, count(*) from orders group by person", /SCAN main.orders USING COVERING INDEX by_person$/],
  ["select * from range(3) left join orders on id = person", /SEARCH main.orders USING INDEX by_person/],
  ["select * from people join range(3) using (id)", /SEARCH main.People USING INTEGER PRIMARY KEY/],
  [
    "select * from range(3) where id in (select person from orders)",
    /SEARCH main.orders USING COVERING INDEX by_person/,
  ],
])("uses an index and no copy for %s", (query, expected) => {
  const [plan] = open(database(SHOP)).sql(`explain ${query}`).first();
  expect(plan.trim()).toMatch(expected);
  expect(plan).not.toMatch(/create temporary table|sparklet_source_\d+: (table|view)/);
});

it("reads columns whose collation only another program knows", () => {
  const path = database(
    "create table t (s text collate nocase, n int); insert into t values ('b', 1), ('A', 2); create index i on t (s)",
  );
  const other = new Database(path).unsafeMode();
  other.exec("pragma writable_schema = on; update sqlite_schema set sql = replace(sql, 'nocase', 'localized')").close();
  expect(linesOf(open(path), "select s, sum(n) from t where s <> 'a' group by s order by s")).toEqual(["A|2", "b|1"]);
  expect(linesOf(open(path), "select count(*) from t")).toEqual(["2"]);
});

it.each(["delete", "wal"])("reads a read-only file in journal mode %s, and refuses to write", (mode) => {
  const path = database(`pragma journal_mode = ${mode}; ${SHOP}`);
  chmodSync(path, 0o444);
  chmodSync(dirname(dirname(path)), 0o755);
  // Permissions do not bind root.
  const script = `
    const spark = require("sparklet").SparkSession.builder().config("sparklet.backend", "sqlite").create();
    spark.range(1).count();
    if (process.getuid?.() === 0) process.setuid(65534);
    spark.conf.set("sparklet.sqlite.path", process.argv[1]);
    console.log(spark.table("people").join(spark.range(3), "id").count());
    spark.sql("drop table people");`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script, path], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual(["2\n", expect.stringMatching(/Cannot write to .*read-only/)]);
  expect(readdirSync(dirname(path))).toEqual(["shop é.db"]);
});

it("creates no file by reading, and says when a file is not a database", () => {
  const path = database();
  expect([linesOf(open(path), "show tables"), readdirSync(dirname(path))]).toEqual([[], []]);
  const notes = file("These are not the pages of a database.", "notes.txt");
  expect(errorOf(() => open(notes).sql("show tables")).message).toMatch(/notes\.txt.*sparklet\.sqlite\.path/);
});
