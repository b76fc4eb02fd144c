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
