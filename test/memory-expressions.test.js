import { describe, expect, it } from "vitest";
import { createAwkwardView, differential } from "./support/memory/differential.js";
import { newSession } from "./support/sessions.js";

const NUMBERS = ["t", "i", "l", "f", "d", "m", "w"];
const COMPARISONS = ["=", "<=>", "<", "<=", ">", ">="];

function sessionWithPairs(ansi) {
  const session = differential({ "spark.sql.ansi.enabled": ansi });
  createAwkwardView(session.spark, "u", 30, 1);
  createAwkwardView(session.spark, "v", 30, 2);
  return session;
}

describe("compiled expressions agree with the evaluator", () => {
  const legacy = () => sessionWithPairs("false");

  it("compares every type", () => {
    const { checkRows } = legacy();
    for (const column of [...NUMBERS, "b", "s", "a", "r"]) {
      checkRows(`select ${COMPARISONS.map((operator) => `u.${column} ${operator} v.${column}`)} from u, v`);
    }
  });

  it("wraps on overflow and gives null for a zero divisor without ANSI", () => {
    const { checkRows } = legacy();
    for (const column of NUMBERS) {
      const results = [..."+-*/%"].map((operator) => `u.${column} ${operator} v.${column}`);
      checkRows(`select ${results}, -u.${column}, cast(u.${column} as double), u.t + v.${column} from u, v`);
    }
  });

  it("fails where the kernel does with ANSI", () => {
    const { check, checkRows } = sessionWithPairs("true");
    for (const column of ["t", "i", "l"]) {
      for (const operator of "+-*")
        expect(check(`select u.${column} ${operator} v.${column} from u, v`)).toMatch(/OVERFLOW/);
      checkRows(`select try_add(u.${column}, v.${column}), try_multiply(u.${column}, v.${column}) from u, v`);
    }
    expect(check("select -i from u union all select -i from v")).toMatch(/OVERFLOW/);
    expect(check("select x / d from u")).toMatch(/BY_ZERO/);
    expect(check("select i % k from u")).toMatch(/BY_ZERO/);
    checkRows("select if(k = 0, 0, 6 / k), k <> 0 and 6 / k > 3, k = 0 or 6 / k > 3, coalesce(id, 1 / 0 + id) from u");
  });

  it("follows three-valued logic, IN and CASE", () => {
    const { checkRows } = legacy();
    checkRows("select u.b and v.b, u.b or v.b, not u.b, u.b is null, v.s is not null, coalesce(u.l, v.l) from u, v");
    checkRows("select case when u.b then u.d when v.b then v.d end, if(u.b, u.s, v.s), struct(u.l, v.b) from u, v");
    checkRows(
      "select d in (0d, double('NaN')), d in (-0d, double('NaN'), 1, 2, 3, 4, 5, 6), i in (1, null), i in (k, t) from u",
    );
    checkRows(
      "select l in (9223372036854775807, 0), l in (9223372036854775807, 1, 2, 3, 4, 5, 6, null), b in (true) from u",
    );
    checkRows("select s in ('é', '*/ throw 1; /*'), s = '\"; throw 1; \"', transform(a, e -> e + k), s || k from u");
    checkRows("select up, length(up), up = 'A', id from (select upper(s) up, id from u where k > 0) where up <> '1'");
  });
});

describe("a function of one dictionary column", () => {
  const words = (spark) =>
    spark.createDataFrame(
      Array.from({ length: 900 }, (_, id) => [id, ["1", "2", "x"][id % 3]]),
      "id int, s string",
    );

  it("runs once per entry that rows bring to it", () => {
    const spark = newSession();
    const calls = [];
    spark.udf.register("noted", (text) => calls.push(text), "int");
    words(spark).createOrReplaceTempView("words");
    expect(spark.sql("select noted(s) from words where id % 3 > 0").collect()).toHaveLength(600);
    expect(calls).toEqual(["2", "x"]);
  });

  it("does not fail for an entry that no row brings", () => {
    const spark = newSession();
    words(spark).createOrReplaceTempView("words");
    expect(spark.sql("select sum(if(id % 3 < 2, cast(s as int), 0)) from words").toHiveStrings()).toEqual(["900"]);
  });
});
