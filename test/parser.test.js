import { describe, expect, test } from "vitest";
import { parseExpression, parseStatement, parseTableName } from "../core/parser/index.ts";
import { parseDdl } from "../core/parser/types.ts";
import { Settings } from "../core/settings.ts";
import { stringTerm } from "../core/syntax/build.ts";

const settings = new Settings();
const parse = (sql, entries = {}) => parseStatement(sql, new Settings(Object.entries(entries)));

describe("errors", () => {
  test("point at the place", () => {
    expect(() => parse("select a\nfrom t where a = )")).toThrow(
      "[PARSE_SYNTAX_ERROR] Syntax error: expected an expression, but found ')'. (line 2, column 18)\n" +
        "from t where a = )\n                 ^",
    );
  });

  test.each([
    ["parentheses", `select ${"(".repeat(20000)}1${")".repeat(20000)}`],
    ["subqueries", `${"select * from (".repeat(20000)}select 1${")".repeat(20000)}`],
    ["signs", `select ${"- ".repeat(20000)}a`],
    ["negations", `select ${"not ".repeat(20000)}a`],
    ["calls", `select ${"abs(".repeat(20000)}1${")".repeat(20000)}`],
    ["types", `select cast(a as ${"array<".repeat(20000)}int${">".repeat(20000)})`],
    ["operators", `select a${" + a".repeat(20000)}`],
  ])("refuse absurdly nested %s", (_, sql) => {
    expect(() => parse(sql)).toThrow("FAILED_TO_PARSE_TOO_COMPLEX");
  });

  test.each([
    "update t set a = 1",
    "alter table t rename to u",
    "create function f(a int) returns int return a",
    "from t |> select a",
    "select a collate unicode from t",
    "select cast(a as variant) from t",
    "select transform(a) using 'cat' from t",
    "select * from t version as of 1",
  ])("say that %s is not supported", (sql) => {
    expect(() => parse(sql)).toThrow("NOT_IMPLEMENTED");
  });
});

test("a long chain of ORs is one call", () => {
  const term = parseExpression(Array.from({ length: 5000 }, (_, i) => `a = ${i}`).join(" or "), settings);
  expect([term.name, term.args.length]).toEqual(["or", 5000]);
});

test("a table name may be quoted", () => {
  expect(parseTableName("db.`a.b`", settings)).toEqual(["db", "a.b"]);
});

test("IDENTIFIER reads a parameter as a name, never as SQL", () => {
  const table = (name) => parseStatement("table identifier(:t)", settings, new Map([["t", stringTerm(name)]])).query;
  expect(table("db.t")).toEqual({ kind: "table", name: ["db", "t"] });
  expect(() => table("t where false")).toThrow("PARSE_SYNTAX_ERROR");
});

test("settings change how quotes are read", () => {
  const item = (sql, key) => parse(sql, { [key]: "true" }).query.items[0];
  expect(item('select "a b"', "spark.sql.ansi.doubleQuotedIdentifiers").parts).toEqual(["a b"]);
  expect(item("select '\\d'", "spark.sql.parser.escapedStringLiterals").value).toBe("\\d");
});

test.each([
  ["map<string, array<decimal(5, 2)>>", "MAP<STRING, ARRAY<DECIMAL(5,2)>>"],
  ["interval day to second", "INTERVAL DAY TO SECOND"],
  ["int int not null, `a b`: struct<c date comment 'x'>", "STRUCT<int: INT NOT NULL, `a b`: STRUCT<c: DATE>>"],
  ["interval int", "STRUCT<interval: INT>"],
])("DDL %s", (text, sql) => {
  expect(parseDdl(text).sql()).toBe(sql);
});

test.each([
  ["create or replace global temp view v (a) as select 1", { scope: "global", ifExists: "replace", columns: ["a"] }],
  [
    "create temp view v using csv options (PATH 'a.csv', header = true)",
    { kind: "createViewUsing", options: new Map(Object.entries({ path: "a.csv", header: "true" })) },
  ],
  [
    "create table if not exists t (a char(3) default 'x' not null) using parquet partitioned by (b int)",
    {
      columns: [
        { length: { limit: 3, padded: true }, default: { term: { value: "x" }, text: "'x'" }, nullable: false },
        { name: "b" },
      ],
      partitionedBy: ["b"],
      ifExists: "ignore",
    },
  ],
  [
    "with w as (select 1) insert overwrite t partition (p = 1) (a) table w",
    { overwrite: true, columns: ["a"], partition: [{ column: "p" }], query: { kind: "with" } },
  ],
  ["from s insert into t select a insert into u select b", { inserts: [{ table: ["t"] }, { table: ["u"] }] }],
  ["set spark.a.b = it's 1;", { key: "spark.a.b", value: "it's 1" }],
  ["set `a b`=`c;d`", { key: "a b", value: "c;d" }],
  ["set time zone 'UTC'", { kind: "setTimeZone", zone: "UTC" }],
  ["desc extended t a", { kind: "describeTable", extended: true, column: ["a"] }],
  ["describe select 1", { kind: "describeQuery" }],
  ["show tables in db like 'a*'", { objects: "tables", database: ["db"], pattern: "a*" }],
  ["drop database if exists d cascade", { kind: "dropDatabase", ifExists: true, cascade: true }],
  ["explain extended select 1", { mode: "extended", statement: { kind: "query" } }],
])("%s", (sql, expected) => {
  expect(parse(sql)).toMatchObject(expected);
});
