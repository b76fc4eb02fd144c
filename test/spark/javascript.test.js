import { Aggregator, Encoders, udaf, udf, Window } from "sparklet";
import * as F from "sparklet/functions";
import { describe, expect, it } from "vitest";
import { REMOTE } from "../../scripts/spark/server.mjs";
import { outcomeOf } from "../support/cli.js";
import { startScript } from "../support/connect/script.js";
import { errorOf } from "../support/sessions.js";
import { expectSame, tablesOf, useSessions } from "./support/sessions.js";

const { spark, local } = useSessions();
const { col } = F;

class Total extends Aggregator {
  zero = () => 0;
  reduce = (sum, n) => sum + n;
  merge = (a, b) => a + b;
  finish = (sum) => sum;
  bufferEncoder = () => Encoders.LONG();
  outputEncoder = () => Encoders.LONG();
}
const twice = udf((n) => (n === null ? null : n * 2), "long");
const total = udaf(new Total());

const tables = [spark, local].map((session) => {
  session.udf.register("twice", twice);
  session.udf.register("total", total);
  const frames = tablesOf(session);
  for (const [name, df] of Object.entries(frames)) df.createTempView(name);
  session.sql("CREATE TEMP VIEW doubled AS SELECT twice(id) AS id, team FROM staff");
  return { ...frames, session };
});
const [{ staff }] = tables;

describe("a query that calls JavaScript gives the answer that it gives in memory", () => {
  it.each([
    "SELECT twice(1)",
    "SELECT twice(id), staff.name FROM staff WHERE pay > 10 ORDER BY pay LIMIT 2",
    "SELECT team, total(id), total(DISTINCT 1), count(*) FROM staff GROUP BY ROLLUP (team) HAVING max(id) > 1",
    "SELECT total(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM staff",
    "SELECT twice(id), team, s.team, t.team, * FROM staff s FULL JOIN teams t USING (team)",
    "SELECT twice(id), teams.team FROM staff NATURAL LEFT JOIN teams",
    "SELECT * FROM staff a JOIN staff b ON twice(a.id) = b.id",
    "WITH a(n) AS (SELECT id FROM staff), b AS (SELECT max(n) AS n FROM a) SELECT twice(a.n), b.n FROM a, b",
    "WITH staff AS (SELECT id + 1 AS id FROM staff) SELECT twice(id) FROM staff",
    "WITH a AS (SELECT twice(id) AS n FROM staff) SELECT * FROM a JOIN staff ON n = id",
    "WITH RECURSIVE r(n) AS (SELECT 1L UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT twice(n) FROM r",
    "SELECT twice(id), (SELECT max(floor) FROM teams t WHERE t.team = s.team) FROM staff s",
    "SELECT id FROM staff WHERE id IN (SELECT twice(floor) FROM teams) OR EXISTS (SELECT 1 FROM teams WHERE floor = id)",
    "SELECT twice(x) FROM staff LATERAL VIEW explode(array(id, 7)) e AS x -- to the end",
    "SELECT twice(id) FROM staff UNION SELECT floor FROM teams EXCEPT SELECT 4",
    "SELECT twice(n) FROM (SELECT count(*) AS n, 1 AS m, 2 AS m FROM staff GROUP BY team)",
    "SELECT sum(id), floor FROM doubled JOIN teams USING (team) GROUP BY ALL",
    "SELECT twice(1) FROM staff WHERE false",
    "SELECT id FROM staff WHERE (id = 1 OR id > 2) AND id BETWEEN 1 AND 3 -- a\n AND twice(id) > 0",
    "SELECT id FROM staff WHERE id = 1 OR id > 2 AND twice(id) > 6",
    "SELECT id FROM staff WHERE (id > 1 AND twice(id) > 2) AND id < 4",
    "SELECT s.team, t.team FROM staff s FULL JOIN teams t USING (team) WHERE t.team IS NULL AND twice(id) > 0",
    "SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM teams t WHERE t.team = s.team AND twice(floor) = 2)",
    "SELECT * FROM (SELECT id FROM staff ORDER BY id LIMIT 3) WHERE id > 1 AND twice(id) > 0",
    "SELECT n FROM (SELECT id FROM staff) t(n) WHERE n IN (SELECT floor FROM teams) AND twice(n) > 2",
    "SELECT * FROM (FROM staff SELECT id WHERE id > 1 AND twice(id) < 8)",
  ])("%s", (sql) => expectSame(tables, ({ session }) => session.sql(sql)));

  it.each(
    Object.entries({
      "named parameters": ({ session }) =>
        session.sql("SELECT twice(id + :a) FROM staff WHERE id > :b", { a: 1, b: 2 }),
      "positional parameters": ({ session }) => session.sql("SELECT twice(id + ?) FROM staff WHERE id > ?", [1, 2]),
      "each side's join key": ({ staff, teams }) =>
        staff.join(teams, "team", "full").select(twice(staff.col("id")), teams.col("team"), "team"),
      "a column that was selected away": ({ staff }) => staff.select("name").where(twice(staff.col("id")).gt(4)),
      "conditions on columns that were selected away": ({ staff }) =>
        staff.select("name").where(
          staff
            .col("pay")
            .gt(20)
            .and(twice(staff.col("id")).gt(6)),
        ),
      "conditions in text before a JavaScript one": ({ staff }) =>
        staff.where(F.expr("id > 1 AND DATE'2024-01-01' < DATE'2024-01-02'").and(twice(col("id")).lt(8))),
      "text in calls": ({ staff }) => staff.as("s").selectExpr("twice(s.id) AS n").where("twice(n) > 4"),
      windows: ({ staff }) => staff.select(total(col("id")).over(Window.partitionBy("team").orderBy("id"))),
      "typed functions": ({ staff }) =>
        staff
          .filter((row) => row.get(0) > 1)
          .map((row) => row.get(0), Encoders.INT())
          .groupByKey((n) => n % 2, Encoders.INT())
          .agg(new Total().toColumn().name("total")),
    }),
  )("%s", (_, query) => expectSame(tables, query));
});

describe("the boundary", () => {
  const sections = (df) => df.explainString().split(/^(?===)/m);

  it("leaves filters, joins and aggregates beneath it to Spark, which sends only the columns needed", () => {
    const inner = "SELECT team, sum(id) AS n, max(name) AS m FROM staff JOIN teams USING (team) GROUP BY team";
    const [here, there, ...more] = sections(spark.sql(`SELECT twice(n) FROM (${inner}) WHERE team <> 'x'`));
    expect(here).toMatch(/^== In this process ==.*twice/s);
    expect(here).not.toMatch(/Aggregate|Join|Filter/i);
    expect(there).toMatch(/^== On Spark at 127\.0\.0\.1:\d+, sending n ==.*HashAggregate.*Join/s);
    expect(more).toEqual([]);
  });

  it("leaves Spark the conditions that stand beside a JavaScript one", () => {
    for (const df of [
      spark.sql("SELECT id FROM range(1000) WHERE id % 100 = 7 AND twice(id) > 1000"),
      spark.range(1000).where("id % 100 = 7 /* a */ AND id > 0 AND twice(id) > 1000"),
      spark.range(1000).where(
        col("id")
          .mod(100)
          .equalTo(7)
          .and(twice(col("id")).gt(1000)),
      ),
    ]) {
      expect(sections(df)[1]).toMatch(/Filter.*% 100/);
      expect(df.toHiveStrings()).toEqual(["507", "607", "707", "807", "907"]);
    }
  });

  it("leaves Spark a join whose WHERE calls JavaScript, but no condition that JavaScript guards", () => {
    const df = spark.sql("SELECT name FROM staff JOIN teams USING (team) WHERE twice(id) > 2 AND 1 / (id - 1) > 0");
    expect(sections(df).slice(1)).toEqual([expect.stringMatching(/Join/)]);
    expect(df.toHiveStrings()).toEqual(["Bo"]);
  });

  it("sends no column that is not read", () => {
    const df = spark.sql("SELECT id, raise_error('read') AS bad FROM range(3)");
    expect(df.select(twice(col("id"))).toHiveStrings()).toEqual(["0", "2", "4"]);
    expect(sections(df.select(twice(F.lit(1))))[1]).toContain("sending only the number of rows");
  });

  it("allows anything of Spark's beneath it", () => {
    expect(
      spark.sql("SELECT twice(n) FROM (SELECT int(java_method('java.lang.Math', 'abs', -3)) AS n)").toHiveStrings(),
    ).toEqual(["6"]);
    expect(
      spark
        .sql("FROM range(2) |> SELECT id + 1 AS n")
        .select(twice(col("n")))
        .toHiveStrings(),
    ).toEqual(["2", "4"]);
    expect(errorOf(() => spark.sql("FROM range(2) |> SELECT twice(id)")).errorClass).toBe("NOT_IMPLEMENTED");
  });

  it("is absent from a query that calls no JavaScript", () => {
    expect(staff.explainString("extended")).toMatch(/^== Parsed Logical Plan ==.*== Physical Plan ==/s);
  });

  it("keeps the error of a user's function", () => {
    const cause = new RangeError("mine");
    const fails = udf(() => {
      throw cause;
    }, "int");
    expect(errorOf(() => staff.select(fails()).collect()).cause).toBe(cause);
  });

  it("holds the groups in memory, and not the rows", async () => {
    // The rows come to 800 MB.
    const body = `const length = sparklet.udf((text) => text.length, "int");
const rows = spark.sql("SELECT id % 4 AS k, rpad(id, 2000, '.') AS text FROM range(0, 400000, 1, 80)");
const sums = rows.groupBy("k").agg(F.sum(length(F.col("text")))).collect().map((row) => row.get(1));
console.log(JSON.stringify({ sums, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
    const { stdout, stderr } = await outcomeOf(startScript(REMOTE, body));
    expect(stderr).toBe("");
    const { sums, megabytes } = JSON.parse(stdout);
    expect(sums).toEqual(Array(4).fill(2e8));
    expect(megabytes).toBeLessThan(600);
  });
});

describe("views that call JavaScript", () => {
  it("share one set of names with the cluster's", () => {
    const read = () => spark.sql("SELECT max(n) FROM v").toHiveStrings();
    spark.sql("CREATE TEMP VIEW v AS SELECT 1 AS n");
    expect(errorOf(() => spark.table("doubled").createTempView("v")).errorClass).toBe(
      "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
    );
    staff.select(twice(col("id")).as("n")).createOrReplaceTempView("v");
    expect(read()).toEqual(["8"]);
    expect(spark.sql("SHOW VIEWS").toHiveStrings().join()).toContain("\tv\t");
    expect(errorOf(() => spark.sql("FROM v |> SELECT 1").collect()).message).toContain("calls JavaScript");
    spark.sql("CREATE OR REPLACE TEMP VIEW v AS SELECT 3 AS n");
    expect(read()).toEqual(["3"]);
    spark.sql("CREATE OR REPLACE TEMP VIEW v AS SELECT twice(2) AS n");
    spark.sql("DROP VIEW v");
    expect(errorOf(read).errorClass).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  it("keep their rows when the view that they were made from is replaced", () => {
    spark.range(2).createOrReplaceTempView("w");
    spark.sql("SELECT twice(id) AS id FROM w").createOrReplaceTempView("w");
    spark
      .table("w")
      .select(twice(col("id")))
      .createOrReplaceTempView("w");
    expect(spark.table("w").toHiveStrings()).toEqual(["0", "4"]);
  });
});

describe("cache()", () => {
  it("is Spark's for Spark's rows", () => {
    const df = spark.range(7).selectExpr("id * 31 AS cached").cache();
    expect(df.explainString()).toContain("InMemoryTableScan");
    expect(df.unpersist().explainString()).not.toContain("InMemoryTableScan");
  });

  it("spares a JavaScript function its second run", async () => {
    let calls = 0;
    const df = spark
      .range(5)
      .select(udf(() => ++calls, "int")().as("n"))
      .cache();
    const sums = [df.agg(F.sum("n")).first(), ...(await df.agg(F.sum("n")).collectAsync())];
    expect([sums.map((row) => row.get(0)), calls]).toEqual([[15, 15], 5]);
  });
});

describe("collectAsync() leaves the event loop free", () => {
  const slow = () =>
    spark.sql("SELECT id + length(java_method('java.lang.Thread', 'sleep', 1000L)) AS n FROM range(1)");
  it.each([
    ["on Spark alone", () => slow(), 4],
    ["beneath JavaScript", () => slow().select(twice(col("n"))), 8],
    [
      "beneath cached JavaScript",
      () =>
        slow()
          .select(twice(col("n")))
          .cache(),
      8,
    ],
  ])("%s", async (_, query, value) => {
    const df = query();
    let ticks = 0;
    const timer = setInterval(() => ticks++, 20);
    const rows = await df.collectAsync().finally(() => clearInterval(timer));
    expect(rows.map((row) => row.get(0))).toEqual([value]);
    expect(ticks).toBeGreaterThan(10);
  });
});
