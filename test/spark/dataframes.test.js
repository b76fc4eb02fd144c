import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Encoders, Window } from "sparklet";
import * as F from "sparklet/functions";
import { describe, expect, it, onTestFinished } from "vitest";
import { contentsOf, useFiles } from "../support/files.js";
import { errorOf } from "../support/sessions.js";
import { expectSame, tablesOf, useSessions } from "./support/sessions.js";

const { spark, local } = useSessions();
const { col } = F;
const byId = Window.orderBy("id");

describe("DataFrame calls mean the same on Spark and in memory", () => {
  const tables = [spark, local].map(tablesOf);
  it.each(
    Object.entries({
      operators: ({ staff }) => {
        const id = col("id");
        const binary =
          "plus minus multiply divide mod equalTo notEqual eqNullSafe gt geq lt leq bitwiseAND bitwiseOR bitwiseXOR";
        const tests = [id.between(2, 3), id.isin(1, 4), id.isNull().or(id.isNotNull()).and(true), col("pay").isNaN()];
        return staff.select([...binary.split(" ").map((name) => id[name](2)), ...tests]);
      },
      "text and casts": ({ staff }) => {
        const matches = "like ilike rlike contains startsWith endsWith"
          .split(" ")
          .map((name) => col("name")[name]("A"));
        const cases = F.when(col("id").gt(2), "late").when(col("id").gt(1), null).otherwise("first");
        return staff.select([...matches, col("name").substr(1, 2), col("pay").cast("decimal(6,1)"), cases]);
      },
      "nested values": ({ staff }) =>
        staff
          .select(F.struct("id", "name").as("s"), F.array("id").as("a"), F.map("id", "pay").as("a.b"))
          .select(
            "s.*",
            col("s").getField("id"),
            col("a").getItem(0),
            col("`a.b`").apply(1),
            col("s").withField("x", F.lit(1)).dropFields("id"),
          ),
      columns: ({ staff }) =>
        staff
          .withColumns({ id: F.expr("id * 2"), one: F.lit(1) })
          .withColumnRenamed("name", "a b")
          .drop("pay", staff.col("team")),
      "filters and limits": ({ staff }) =>
        staff.where("id > 1").filter(col("id").lt(9)).orderBy(F.desc("id")).offset(1).limit(1),
      duplicates: ({ staff }) => staff.select("team").distinct().union(staff.dropDuplicates("team").select("team")),
      "set operations": ({ staff, teams }) => {
        const [a, b] = [staff.select("team"), teams.select("team")];
        return a.intersect(b).union(a.exceptAll(b)).union(b.except(a)).union(a.intersectAll(a));
      },
      "union by name": ({ staff, teams }) => staff.unionByName(teams, true),
      "outer joins": ({ staff, teams }) =>
        staff.join(teams, "team", "full").join(teams.toDF("t", "f"), F.expr("t = team"), "right"),
      "semi and anti joins": ({ staff, teams }) =>
        staff.join(teams, ["team"], "semi").crossJoin(teams.join(staff, "team", "anti")),
      "a join by each side's columns": ({ staff, teams }) =>
        staff
          .join(teams, staff.col("team").equalTo(teams.col("team")), "left")
          .select(teams.col("team"), staff.col("*")),
      "a self-join": ({ staff }) =>
        staff
          .as("a")
          .join(staff.as("b"), col("a.id").equalTo(col("b.id").plus(1)))
          .select("a.name", "b.*"),
      groups: ({ staff }) => staff.groupBy("team").agg({ pay: "avg", "*": "count", id: "max" }),
      "shorthand aggregates": ({ staff }) => staff.cube("team").sum().join(staff.rollup("team").count(), "team"),
      "grouping sets": ({ staff }) => staff.groupingSets([["team"], []], "team").agg(F.sum("id"), F.grouping_id()),
      pivots: ({ staff }) =>
        staff
          .groupBy("name")
          .pivot("team")
          .sum("id")
          .join(staff.groupBy("name").pivot("id", [1, 2]).count(), "name"),
      frames: ({ staff }) =>
        staff.select(
          F.sum("pay").over(byId.rowsBetween(-1, 1)),
          F.sum("id").over(byId.rangeBetween(-2, Window.currentRow)),
          F.max("id").over(byId.rowsBetween(1, Window.unboundedFollowing)),
          F.count("*").over(),
        ),
      "typed values": ({ staff }) => staff.as(Encoders.product("id int, name string")).filter("id > 1"),
      "a long chain": ({ staff }) =>
        Array.from({ length: 60 }).reduce((df, _, i) => df.withColumn("id", col("id").plus(i)), staff),
    }),
  )("%s", (_, query) => expectSame(tables, query));

  it("and so do actions", () => {
    const [there, here] = tables.map(({ staff }) => {
      const df = staff.sortWithinPartitions("id");
      return [df.count(), df.isEmpty(), df.first(), df.tail(1), df.showString(2), df.dtypes, [...df.toLocalIterator()]];
    });
    expect(JSON.stringify(there)).toBe(JSON.stringify(here));
  });

  it("and a bad column fails where it is written", () => {
    const [{ staff }] = tables;
    for (const action of [() => staff.select("x"), () => staff.col("x"), () => staff.groupBy("x")]) {
      expect(errorOf(action).errorClass).toBe("UNRESOLVED_COLUMN.WITH_SUGGESTION");
    }
  });
});

describe("the cluster's files and tables", () => {
  const { folder, file } = useFiles();
  const { staff } = tablesOf(spark);
  const sorted = (df) => contentsOf(df.select("id", "name", "team", "pay")).sort();

  it("are read with their options, and with a schema or Spark's own", () => {
    const path = file("a;b\n1;x\n", "in.csv");
    const reader = () => spark.read.options({ header: true, sep: ";" });
    expect(contentsOf(reader().option("inferSchema", true).csv(path))).toEqual(["struct<a:int,b:string>", "1|x"]);
    expect(contentsOf(reader().schema("a double, b string").csv(path))).toEqual(["struct<a:double,b:string>", "1.0|x"]);
  });

  it.each(["json", "csv", "parquet", "orc"])("are written as %s", (format) => {
    const path = join(folder({}), "out");
    staff.write.format(format).save(path);
    expect(sorted(spark.read.format(format).schema(staff.schema).load(path))).toEqual(sorted(staff));
  });

  it("follow the save mode and the partitioning", () => {
    const path = join(folder({}), "out");
    const write = (mode) => staff.where("team = 'red'").write.mode(mode).partitionBy("team").json(path);
    const counts = ["error", "append", "ignore", "overwrite"].map((mode) => {
      write(mode);
      return spark.read.schema("id int").json(path).collect().length;
    });
    expect(counts).toEqual([2, 4, 4, 2]);
    expect(readdirSync(path)).toContain("team=red");
    expect(errorOf(() => write("error")).errorClass).toBe("PATH_ALREADY_EXISTS");
  });

  it("take rows that JavaScript computed", () => {
    const table = `t_${randomUUID().slice(0, 8)}`;
    spark.range(2).write.format("json").saveAsTable(table);
    onTestFinished(() => void spark.sql(`DROP TABLE ${table}`));
    // Reading the table that is being overwritten shows that the rows are all computed first.
    spark
      .table(table)
      .select(F.udf((id) => id + 10, "long")(col("id")))
      .write.insertInto(table, true);
    expect(spark.table(table).toHiveStrings().sort()).toEqual(["10", "11"]);
  });
});
