import { describe, expect, test } from "vitest";
import { localSource } from "../core/columnar/source.ts";
import { callBuiltin } from "../core/functions/bind.ts";
import { optimize } from "../core/optimizer/index.ts";
import { literal, named, newAttribute, passOn } from "../core/plan/build-expr.ts";
import { filter, join, project, scan } from "../core/plan/build-plan.ts";
import { checkPlan } from "../core/plan/check.ts";
import { printPlan } from "../core/plan/print.ts";
import { Settings } from "../core/settings.ts";
import { IntegerType, StructField, StructType } from "../core/types/data-type.ts";

import { newSession } from "./support/sessions.js";

const settings = new Settings();
const call = (name, ...args) => callBuiltin(name, args, settings);
const int = (value) => literal(value, IntegerType);
const table = (names) => scan(localSource(new StructType(names.map((name) => new StructField(name, IntegerType))), []));

describe("checkPlan", () => {
  const t = table(["a"]);

  test.each([
    ["no input has the column", project(t, [passOn(newAttribute("b", IntegerType, true))])],
    ["is defined twice", join("inner", t, t)],
    ["is out of place", project(t, [named("n", call("count", int(1)))])],
    ["a lateral join is left", join("inner", t, table(["b"]), undefined, true)],
    ["a subquery is left", filter(t, { kind: "subquery", form: "exists", plan: table(["b"]), args: [] })],
  ])("reports that %s", (fault, plan) => {
    expect(() => checkPlan(plan, "a test", true)).toThrow(fault);
  });
});

describe("large plans", () => {
  const stacked = (count, step) => Array.from({ length: count }).reduce(step, table(["a"]));

  test("a value that each of 1,000 projects reads twice is copied only a few times", () => {
    const doubled = stacked(1000, (plan) => project(plan, [named("a", call("+", plan.output[0], plan.output[0]))]));
    const text = printPlan(optimize(filter(doubled, call(">", doubled.output[0], int(0))), settings));
    expect(text.match(/ \+ /g).length).toBeLessThan(1032);
  });

  test("1,000 projects merge into a few of bounded depth", () => {
    const plan = stacked(1000, (child) => project(child, [named("a", call("+", child.output[0], int(1)))]));
    const lines = printPlan(optimize(plan, settings)).split("\n");
    expect(lines.length).toBeGreaterThan(10);
    expect(lines.length).toBeLessThan(50);
  });

  test("one of 2,000 columns is read", () => {
    const wide = table(Array.from({ length: 2000 }, (_, i) => `c${i}`));
    const all = project(
      wide,
      wide.output.map((column) => named(column.name, call("+", column, int(1)))),
    );
    expect(optimize(project(all, [passOn(all.output[1234])]), settings).child.columns).toEqual([1234]);
  });
});

describe("plan shapes", () => {
  const spark = newSession();
  spark.sql("create temp view l as values (1, 1, 'x'), (null, 2, 'y') t(a, b, s)");
  spark.sql("create temp view r as values (1, 1), (null, 2) t(c, d)");
  let calls = 0;
  spark.udf.register("noted", (value) => value + ++calls * 0, "int");

  /** The optimized plan's lines from the top down, without ids and tree marks. */
  const shapeOf = (sql) =>
    spark
      .sql(sql)
      .explainString(true)
      .split("== Optimized Logical Plan ==\n")[1]
      .split("\n\n")[0]
      .split("\n")
      .map((line) => line.replace(/^[ :+-]*|#\d+/g, "").replace(/^Scan .*\[/, "Scan ["));
  const joinsOf = (sql) => shapeOf(sql).filter((line) => line.startsWith("Join"));

  test("constants fold, projects merge, and filters and columns reach the scan", () => {
    expect(shapeOf("select x * 2 y from (select a + (1 + 2) x, b, s from l) where b > 1 and true")).toEqual([
      "Project [((a + 3) * 2) AS y]",
      "Filter (b > 1)",
      "Scan [a, b]",
    ]);
  });

  test("user code is neither folded nor copied into a filter", () => {
    const shape = shapeOf("select x from (select noted(1) x from l) where x > 0");
    expect(shape.filter((line) => line.includes("noted(1)"))).toHaveLength(1);
    expect(calls).toBe(0);
  });

  test("a filter stays above a random column", () => {
    expect(shapeOf("select * from (select a, rand(1) x from l) where a > 0")[0]).toBe("Filter (a > 0)");
  });

  test("a limit reaches the sort", () => {
    expect(shapeOf("select a + 1 x from (select * from l order by b) limit 1").slice(1, 3)).toEqual([
      "Limit 1",
      "Sort [b]",
    ]);
  });

  test.each([
    ["select s from l, range(3), r where a = c and id = d", ["inner on (id = cast(d AS bigint))", "inner on (a = c)"]],
    ["select s from l left join r on a = c where d > 1", ["inner on (a = c)"]],
    ["select s from l left join r on a = c where d is null", ["left on (a = c)"]],
    ["select s from l where exists (select 1 from r where c = a and d <> b)", ["semi on ((c = a) AND not((d = b)))"]],
    ["select s from l where not exists (select 1 from r where c = a)", ["anti on (c = a)"]],
    ["select s from l where a in (select c from r)", ["semi on (a = c)"]],
    ["select s from l where a not in (select c from r)", ["inner", "inner", "anti on (a = c)"]],
    ["select (select count(*) from r where c = a) from l", ["left on (c = a)"]],
    ["select d from l, lateral (select d from r where c = a order by d limit 1)", ["inner on (c = a)"]],
    ["select s from (select s, (select d from r) from l)", []],
  ])("%s", (sql, joins) => {
    expect(joinsOf(sql).map((line) => line.slice(5).replace(/^inner on .*count.*/, "inner"))).toEqual(joins);
  });

  test("each further subquery adds the same number of nodes", () => {
    const sizeFor = (count) => {
      const tests = Array.from({ length: count }, (_, i) => `b > (select count(*) from r where c < a + ${i})`);
      return shapeOf(`select s from l where ${tests.join(" and ")}`).length;
    };
    expect(sizeFor(8) - sizeFor(6)).toBe(sizeFor(6) - sizeFor(4));
  });
});
