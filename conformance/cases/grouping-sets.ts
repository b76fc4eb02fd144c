import * as F from "../../functions.js";
import type { DataFrame, SparkSession } from "../../index.js";
import type { Example } from "../case.js";
import { respellingNulls } from "../checks.js";

const SECTION = "多维分析 (grouping sets, rollup and cube)";
const KEYS = ["area", "grade", "honor"];

/** The document does not print its input. The rows of its rollup that have every key serve as it. */
function honors(spark: SparkSession): DataFrame {
  const rows = [
    ["c", "ab", "aad", 60],
    ["a", "ac", "aah", 180],
    ["b", "ab", "aad", 60],
    ["a", "ac", "aag", 45],
    ["a", "ac", "aaf", 30],
    ["a", "aa", "aaa", 50],
    ["b", "aa", "aaa", 50],
    ["c", "aa", "aaa", 50],
    ["a", "aa", "aab", 70],
    ["c", "ac", "aag", 45],
    ["a", "ab", "aae", 120],
    ["b", "ac", "aag", 45],
    ["a", "aa", "aac", 300],
    ["a", "ab", "aad", 120],
  ];
  const table = spark.createDataFrame(rows, "area string, grade string, honor string, value int");
  table.createOrReplaceTempView("df");
  return table;
}

function groupingSets(spark: SparkSession, sets: string): DataFrame {
  honors(spark);
  return spark.sql(`
    SELECT area, grade, honor, sum(value) AS total_value, grouping_id() AS groupId FROM df
    GROUP BY area, grade, honor GROUPING SETS (${sets}) ORDER BY 5`);
}

/** The document prints the DataFrame's result. Its SQL is the same but for the order and the groupId column. */
function inBothForms(kind: "rollup" | "cube", table: string): Example[] {
  const withoutGroupId = table.replace(/^((?:[+|][^+|\n]*){3})[+|][^+|\n]*/gm, "$1");
  return [
    {
      name: kind,
      section: SECTION,
      run({ spark, check }) {
        const groups = honors(spark)[kind](...KEYS);
        const result = groups
          .agg(F.grouping_id().as("groupId"), F.sum("value").alias("total_value"))
          .orderBy("groupId");
        check.shows(result, respellingNulls(table), { rows: 100, orderedBy: "groupId" });
      },
    },
    {
      name: `${kind}-sql`,
      section: SECTION,
      run({ spark, check }) {
        honors(spark);
        const result = spark.sql(`SELECT ${KEYS}, sum(value) AS total_value FROM df GROUP BY ${KEYS} WITH ${kind}`);
        check.shows(result, respellingNulls(withoutGroupId), { rows: 100, anyOrder: true });
      },
    },
  ];
}

export const GROUPING_SETS: Example[] = [
  {
    name: "grouping-sets",
    section: SECTION,
    run({ spark, check }) {
      check.shows(
        groupingSets(spark, "area, grade, honor"),
        respellingNulls(`
+----+-----+-----+-----------+-------+
|area|grade|honor|total_value|groupId|
+----+-----+-----+-----------+-------+
|   a| null| null|        915|      3|
|   c| null| null|        155|      3|
|   b| null| null|        155|      3|
|null|   ac| null|        345|      5|
|null|   ab| null|        360|      5|
|null|   aa| null|        520|      5|
|null| null|  aaf|         30|      6|
|null| null|  aaa|        150|      6|
|null| null|  aah|        180|      6|
|null| null|  aac|        300|      6|
|null| null|  aad|        240|      6|
|null| null|  aae|        120|      6|
|null| null|  aab|         70|      6|
|null| null|  aag|        135|      6|
+----+-----+-----+-----------+-------+`),
        { orderedBy: "groupId" },
      );
    },
  },
  {
    name: "grouping-sets-nested",
    section: SECTION,
    run({ spark, check }) {
      // The twentieth row falls among ties. There are 9 + 3 + 3 + 8 + 1 groups in all.
      check.showsSome(
        groupingSets(spark, "area, grade, honor, (area, grade), ()"),
        respellingNulls(`
+----+-----+-----+-----------+-------+
|area|grade|honor|total_value|groupId|
+----+-----+-----+-----------+-------+
|   a|   aa| null|        420|      1|
|   c|   aa| null|         50|      1|
|   c|   ac| null|         45|      1|
|   a|   ab| null|        240|      1|
|   a|   ac| null|        255|      1|
|   c|   ab| null|         60|      1|
|   b|   ac| null|         45|      1|
|   b|   ab| null|         60|      1|
|   b|   aa| null|         50|      1|
|   a| null| null|        915|      3|
|   c| null| null|        155|      3|
|   b| null| null|        155|      3|
|null|   ab| null|        360|      5|
|null|   ac| null|        345|      5|
|null|   aa| null|        520|      5|
|null| null|  aaa|        150|      6|
|null| null|  aah|        180|      6|
|null| null|  aad|        240|      6|
|null| null|  aag|        135|      6|
|null| null|  aab|         70|      6|
+----+-----+-----+-----------+-------+`),
        24,
        { orderedBy: "groupId" },
      );
    },
  },
  ...inBothForms(
    "rollup",
    `
+----+-----+-----+-------+-----------+
|area|grade|honor|groupId|total_value|
+----+-----+-----+-------+-----------+
|   c|   ab|  aad|      0|         60|
|   a|   ac|  aah|      0|        180|
|   b|   ab|  aad|      0|         60|
|   a|   ac|  aag|      0|         45|
|   a|   ac|  aaf|      0|         30|
|   a|   aa|  aaa|      0|         50|
|   b|   aa|  aaa|      0|         50|
|   c|   aa|  aaa|      0|         50|
|   a|   aa|  aab|      0|         70|
|   c|   ac|  aag|      0|         45|
|   a|   ab|  aae|      0|        120|
|   b|   ac|  aag|      0|         45|
|   a|   aa|  aac|      0|        300|
|   a|   ab|  aad|      0|        120|
|   a|   ac| null|      1|        255|
|   c|   ac| null|      1|         45|
|   c|   aa| null|      1|         50|
|   c|   ab| null|      1|         60|
|   b|   aa| null|      1|         50|
|   b|   ab| null|      1|         60|
|   b|   ac| null|      1|         45|
|   a|   ab| null|      1|        240|
|   a|   aa| null|      1|        420|
|   a| null| null|      3|        915|
|   b| null| null|      3|        155|
|   c| null| null|      3|        155|
|null| null| null|      7|       1225|
+----+-----+-----+-------+-----------+`,
  ),
  ...inBothForms(
    "cube",
    `
+----+-----+-----+-------+-----------+
|area|grade|honor|groupId|total_value|
+----+-----+-----+-------+-----------+
|   c|   ab|  aad|      0|         60|
|   a|   aa|  aab|      0|         70|
|   c|   ac|  aag|      0|         45|
|   b|   aa|  aaa|      0|         50|
|   b|   ab|  aad|      0|         60|
|   c|   aa|  aaa|      0|         50|
|   a|   aa|  aac|      0|        300|
|   b|   ac|  aag|      0|         45|
|   a|   ac|  aag|      0|         45|
|   a|   ac|  aaf|      0|         30|
|   a|   ac|  aah|      0|        180|
|   a|   ab|  aad|      0|        120|
|   a|   aa|  aaa|      0|         50|
|   a|   ab|  aae|      0|        120|
|   b|   aa| null|      1|         50|
|   a|   ab| null|      1|        240|
|   c|   ac| null|      1|         45|
|   b|   ab| null|      1|         60|
|   a|   ac| null|      1|        255|
|   c|   ab| null|      1|         60|
|   b|   ac| null|      1|         45|
|   a|   aa| null|      1|        420|
|   c|   aa| null|      1|         50|
|   a| null|  aaf|      2|         30|
|   a| null|  aag|      2|         45|
|   a| null|  aac|      2|        300|
|   a| null|  aaa|      2|         50|
|   b| null|  aad|      2|         60|
|   a| null|  aab|      2|         70|
|   a| null|  aah|      2|        180|
|   a| null|  aae|      2|        120|
|   a| null|  aad|      2|        120|
|   c| null|  aaa|      2|         50|
|   c| null|  aad|      2|         60|
|   b| null|  aag|      2|         45|
|   b| null|  aaa|      2|         50|
|   c| null|  aag|      2|         45|
|   b| null| null|      3|        155|
|   c| null| null|      3|        155|
|   a| null| null|      3|        915|
|null|   ab|  aad|      4|        240|
|null|   aa|  aab|      4|         70|
|null|   ac|  aah|      4|        180|
|null|   aa|  aaa|      4|        150|
|null|   ac|  aag|      4|        135|
|null|   ab|  aae|      4|        120|
|null|   aa|  aac|      4|        300|
|null|   ac|  aaf|      4|         30|
|null|   ab| null|      5|        360|
|null|   ac| null|      5|        345|
|null|   aa| null|      5|        520|
|null| null|  aae|      6|        120|
|null| null|  aaa|      6|        150|
|null| null|  aaf|      6|         30|
|null| null|  aad|      6|        240|
|null| null|  aac|      6|        300|
|null| null|  aab|      6|         70|
|null| null|  aah|      6|        180|
|null| null|  aag|      6|        135|
|null| null| null|      7|       1225|
+----+-----+-----+-------+-----------+`,
  ),
];
