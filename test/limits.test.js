// The figures of docs/limits.md.
import { SparkError } from "sparklet";
import * as F from "sparklet/functions";
import { describe, expect, it } from "vitest";
import { directly, useDatabases } from "./support/databases.js";
import { errorOf, LOCAL_BACKENDS } from "./support/sessions.js";

const { database, open } = useDatabases();
const sequence = (length, item = (i) => i) => Array.from({ length }, (_, i) => item(i));
const chain = (length, start, step) => sequence(length).reduce(step, start);
const session = (backend, path) => open(path, backend, { "sparklet.internal.checkPlans": false });

describe.each(LOCAL_BACKENDS)("on %s", (backend) => {
  const firstOf = (sql) => [...session(backend).sql(sql).first()];

  it("2,000 columns can be computed, saved and read", () => {
    const spark = session(backend, database());
    spark.sql(`create table wide as select ${sequence(2000, (i) => `id + ${i} c${i}`)} from range(1)`);
    expect([...spark.table("wide").distinct().collect()[0]]).toEqual(sequence(2000));
    const wider = `create table wider (${sequence(2001, (i) => `c${i} int`)})`;
    expect(errorOf(() => spark.sql(wider)).message).toMatch(/more than 2,000 columns/);
  });

  it("IN takes 10,000 values", () => {
    expect(firstOf(`select count(*) from range(100) where id in (${sequence(10_000, (i) => 2 * i)})`)).toEqual([50]);
  });

  it("1,000 withColumn calls can be chained", () => {
    const step = (df, i) => df.withColumn(`c${(i + 1) % 20}`, F.col(`c${i % 20}`).plus(1));
    expect(chain(1000, session(backend).range(1).toDF("c0"), step).first().get(0)).toBe(1000);
  });

  it.each([
    ["union all", 2000],
    ["union", 1000],
  ])("%s takes 2,000 parts", (operator, rows) => {
    const parts = sequence(2000, (i) => `select ${i % 1000} a`);
    expect(firstOf(`select count(*), max(a) from (${parts.join(` ${operator} `)})`)).toEqual([rows, 999]);
  });

  it("a stack overflow is a SparkError, after which the session works", () => {
    const spark = session(backend);
    const deep = chain(20_000, F.col("id"), (column) => column.plus(1));
    const circular = {};
    circular.self = circular;
    const actions = [
      () => spark.range(1).select(deep),
      () => spark.range(1).where(deep.gt(0)),
      () => spark.range(1).groupBy().agg(F.sum(deep)),
      () => deep.toString(),
      () => spark.createDataFrame([circular]),
      () => spark.sql(`select 1 from range(1) ${sequence(5000, () => "cross join range(1)").join(" ")}`),
      () => spark.sql("select repeat('ab', 5000000 + int(id)) rlike '^(a|b)*$' from range(1)").collect(),
    ];
    for (const error of actions.map(errorOf)) {
      expect(error).toBeInstanceOf(SparkError);
      expect(error.errorClass).toBe("STACK_OVERFLOW");
    }
    expect(spark.range(3).count()).toBe(3);
  });

  it("hostile names and values stay data", () => {
    const texts = [
      '"); drop table t; --',
      "'); process.exit(1); ('",
      "`$" + "{process.exit(1)}`",
      "*/ \\ \n\u2028",
      "__proto__",
      "constructor",
      "?",
      ":name",
      "rowid",
      "c1",
      "a.b",
    ];
    const path = database();
    const spark = session(backend, path);
    const column = (name) => F.col(`\`${name.replaceAll("`", "``")}\``);
    spark.createDataFrame([texts, texts], texts).write.saveAsTable('`t"; --`');
    const table = spark.table('`t"; --`');
    const result = texts
      .reduce((df, text) => df.where(column(text).equalTo(text).and(column(text).startsWith(text))), table)
      .groupBy(...texts.map(column))
      .agg(F.max(F.concat(...texts.map((text) => F.lit(text)))).as("all"))
      .first();
    expect(Object.entries(result.toObject())).toEqual([...texts.map((text) => [text, text]), ["all", texts.join("")]]);
    expect(directly(path, `select name from pragma_table_info('t"; --')`).flat()).toEqual(texts);
    expect(errorOf(() => table.select(F.lit(1).as("a\0b")).write.saveAsTable("u")).message).toMatch(/NUL/);
  });
});

it.each([
  ["parentheses", `select ${"(".repeat(5000)}1${")".repeat(5000)}`, /400 levels/],
  ["calls", `select ${"abs(".repeat(401)}1${")".repeat(401)}`, /400 levels/],
  ["types", `select cast(null as ${"array<".repeat(401)}int${">".repeat(401)})`, /400 levels/],
  ["operators", `select 1${" + 1".repeat(752)}`, /750 operators/],
  ["characters", `select ${"1,".repeat(5_000_000)}1`, /10,000,000 characters/],
  ["grouping sets", `select 1 from range(1) group by cube(${sequence(17, (i) => `id + ${i}`)})`, /65536/],
])("too many %s are refused by name", (_, sql, expected) => {
  expect(errorOf(() => session("memory").sql(sql)).message).toMatch(expected);
});
