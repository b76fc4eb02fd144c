import * as F from "../../../functions.js";
import type { Topic } from "../../probes.js";

export const CLEANING: Record<string, Topic> = {
  na: {
    probes: {
      drop: ({ holes }) => holes.na.drop(),
      "drop all": ({ holes }) => holes.na.drop("all"),
      "drop by columns": ({ holes }) => holes.na.drop(["I", "f"]),
      "drop all of some": ({ holes }) => holes.na.drop("all", ["d", "b"]),
      "drop below a number": ({ holes }) => [0, 2, 3, 5, 7].map((least) => holes.na.drop(least).count()),
      dropna: ({ holes }) => holes.dropna({ thresh: 2, subset: ["s", "dec", "d"] }),
      "drop by a field": ({ nested }) => nested.na.drop(["s.a"]),
      "drop by an unknown column": ({ holes }) => holes.na.drop(["nope"]),
      "fill numbers": ({ holes }) => holes.na.fill(0),
      "fill with a fraction": ({ holes }) => holes.na.fill(2.75),
      "fill with NaN": ({ holes }) => holes.na.fill(Number.NaN, ["d"]),
      "fill strings and booleans": ({ holes }) => holes.fillna("?").fillna(true),
      "fill some": ({ holes }) => holes.na.fill(9, ["I", "s"]),
      "fill each": ({ holes }) => holes.na.fill({ i: "5", s: 1.5, b: false }),
      "fill one": ({ holes }) => holes.na.fill({ s: 0 }),
      "fill with bad text": ({ holes }) => holes.na.fill({ i: "x" }),
      "fill past the type": ({ holes }) => holes.na.fill(1000),
      "fill an unknown column": ({ holes }) => holes.na.fill(0, ["nope"]),
      "fill a field": ({ nested }) => nested.na.fill(0, ["s.a"]),
      "fill a field by name": ({ nested }) => nested.na.fill({ "s.a": 0 }),
      "replace numbers": ({ holes }) =>
        holes.na.replace(
          "*",
          new Map([
            [1, 3],
            [3, 4.5],
            [2.5, 0],
          ]),
        ),
      "replace NaN": ({ holes }) => holes.na.replace(["d", "f"], new Map([[Number.NaN, -1]])),
      "replace strings": ({ holes }) => holes.na.replace("s", { a: "b", "": null }),
      "replace one value": ({ left }) => left.replace(10, null).replace("a", "z", ["x", "id"]),
      "replace lists": ({ holes }) => holes.replace([true, false], [false, true]),
      "replace in an unknown column": ({ holes }) => holes.na.replace("nope", { a: "b" }),
      "replace in a field": ({ nested }) => nested.na.replace("s.b.c", { x: "y" }),
    },
  },
  describe: {
    probes: {
      describe: ({ staff }) => staff.coalesce(1).describe(),
      "in order": ({ left }) => left.describe("N").toHiveStrings(),
      "of odd values": ({ holes }) => holes.coalesce(1).describe(),
      "of no rows": ({ left }) => left.limit(0).summary(),
      "of one row": ({ left }) => left.limit(1).describe("n"),
      "of no numbers": ({ nested }) => nested.describe("arr"),
      "of a field": ({ nested }) => nested.describe("s.a"),
      "of an unknown column": ({ left }) => left.describe("nope"),
      summary: ({ holes }) => holes.coalesce(1).select("i", "s", "dec").summary(),
      "chosen statistics": ({ staff }) =>
        staff.summary("count_distinct", "approx_count_distinct", "MAX", "12.5%", "100%"),
      "an unknown statistic": ({ left }) => left.summary("mode"),
    },
  },
  stat: {
    probes: {
      corr: ({ staff }) => staff.stat.corr("age", "pay").toFixed(12),
      cov: ({ staff }) => staff.stat.cov("age", "pay").toFixed(9),
      "corr and cov of no rows": ({ left }) => [left.limit(0).corr("id", "n"), left.limit(0).cov("id", "n")],
      "corr and cov of one row": ({ left }) => [left.limit(1).corr("id", "n"), left.limit(1).cov("id", "n")],
      "corr of a constant": ({ left }) => left.withColumn("one", F.lit(1)).stat.corr("id", "one"),
      crosstab: ({ staff }) => staff.stat.crosstab("team", "age"),
      "crosstab of odd names": ({ dotted }) => dotted.withColumn("t", F.lit("x`y.z")).crosstab("c d", "t"),
      "crosstab of no rows": ({ left }) => left.limit(0).crosstab("id", "x"),
      freqItems: ({ repeats }) =>
        repeats.freqItems(["k", "v"]).select(F.sort_array("k_freqItems"), F.sort_array("v_freqItems")),
      "freqItems with few counters": ({ spark }) =>
        spark.range(0, 50, 1, 1).selectExpr("if(id % 3 = 0, id, -1) AS n").stat.freqItems(["n"], 0.6),
      approxQuantile: ({ staff }) => staff.stat.approxQuantile("age", [0, 0.5, 1], 0),
      "approxQuantile of several": ({ holes }) =>
        holes.where("s IS DISTINCT FROM 'a'").approxQuantile(["d", "dec", "f"], [0.5], 0.1),
      "approxQuantile with an error": ({ spark }) =>
        spark.range(0, 1000, 1, 1).stat.approxQuantile("id", [0.9, 0.25], 0.05),
    },
  },
};
