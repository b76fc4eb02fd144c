import * as F from "../../functions.js";
import { type Column, type DataFrame, type SparkSession, Window } from "../../index.js";
import type { Example } from "../case.js";
import { respellingNulls } from "../checks.js";

const RANKING = "排序窗口函数 (ranking functions)";
const ANALYTIC = "分析窗口函数 (analytic functions)";

function staff(spark: SparkSession): DataFrame {
  const rows = [
    ["James", "Sales", 3000],
    ["Michael", "Sales", 4600],
    ["Robert", "Sales", 4100],
    ["Maria", "Finance", 3000],
    ["James", "Sales", 3000],
    ["Scott", "Finance", 3300],
    ["Jen", "Finance", 3900],
    ["Jeff", "Marketing", 3000],
    ["Kumar", "Marketing", 2000],
    ["Saif", "Sales", 4100],
  ];
  return spark.createDataFrame(rows).toDF("employee_name", "department", "salary");
}

function addingColumn(name: string, section: string, call: () => Column, table: string): Example {
  return {
    name: name.replace("_", "-"),
    section,
    run({ spark, check }) {
      const result = staff(spark).withColumn(name, call().over(Window.partitionBy("department").orderBy("salary")));
      check.shows(result, respellingNulls(table), { anyOrder: true });
    },
  };
}

export const WINDOWS: Example[] = [
  {
    name: "window-data",
    section: "窗口函数 (window functions)",
    run({ spark, check }) {
      check.shows(
        staff(spark),
        `
+-------------+----------+------+
|employee_name|department|salary|
+-------------+----------+------+
|        James|     Sales|  3000|
|      Michael|     Sales|  4600|
|       Robert|     Sales|  4100|
|        Maria|   Finance|  3000|
|        James|     Sales|  3000|
|        Scott|   Finance|  3300|
|          Jen|   Finance|  3900|
|         Jeff| Marketing|  3000|
|        Kumar| Marketing|  2000|
|         Saif|     Sales|  4100|
+-------------+----------+------+`,
      );
    },
  },
  addingColumn(
    "row_number",
    RANKING,
    () => F.row_number(),
    `
+-------------+----------+------+----------+
|employee_name|department|salary|row_number|
+-------------+----------+------+----------+
|        James|     Sales|  3000|         1|
|        James|     Sales|  3000|         2|
|       Robert|     Sales|  4100|         3|
|         Saif|     Sales|  4100|         4|
|      Michael|     Sales|  4600|         5|
|        Maria|   Finance|  3000|         1|
|        Scott|   Finance|  3300|         2|
|          Jen|   Finance|  3900|         3|
|        Kumar| Marketing|  2000|         1|
|         Jeff| Marketing|  3000|         2|
+-------------+----------+------+----------+`,
  ),
  addingColumn(
    "rank",
    RANKING,
    () => F.rank(),
    `
+-------------+----------+------+----+
|employee_name|department|salary|rank|
+-------------+----------+------+----+
|        James|     Sales|  3000|   1|
|        James|     Sales|  3000|   1|
|       Robert|     Sales|  4100|   3|
|         Saif|     Sales|  4100|   3|
|      Michael|     Sales|  4600|   5|
|        Maria|   Finance|  3000|   1|
|        Scott|   Finance|  3300|   2|
|          Jen|   Finance|  3900|   3|
|        Kumar| Marketing|  2000|   1|
|         Jeff| Marketing|  3000|   2|
+-------------+----------+------+----+`,
  ),
  addingColumn(
    "dense_rank",
    RANKING,
    () => F.dense_rank(),
    `
+-------------+----------+------+----------+
|employee_name|department|salary|dense_rank|
+-------------+----------+------+----------+
|        James|     Sales|  3000|         1|
|        James|     Sales|  3000|         1|
|       Robert|     Sales|  4100|         2|
|         Saif|     Sales|  4100|         2|
|      Michael|     Sales|  4600|         3|
|        Maria|   Finance|  3000|         1|
|        Scott|   Finance|  3300|         2|
|          Jen|   Finance|  3900|         3|
|        Kumar| Marketing|  2000|         1|
|         Jeff| Marketing|  3000|         2|
+-------------+----------+------+----------+`,
  ),
  addingColumn(
    "percent_rank",
    RANKING,
    () => F.percent_rank(),
    `
+-------------+----------+------+------------+
|employee_name|department|salary|percent_rank|
+-------------+----------+------+------------+
|        James|     Sales|  3000|         0.0|
|        James|     Sales|  3000|         0.0|
|       Robert|     Sales|  4100|         0.5|
|         Saif|     Sales|  4100|         0.5|
|      Michael|     Sales|  4600|         1.0|
|        Maria|   Finance|  3000|         0.0|
|        Scott|   Finance|  3300|         0.5|
|          Jen|   Finance|  3900|         1.0|
|        Kumar| Marketing|  2000|         0.0|
|         Jeff| Marketing|  3000|         1.0|
+-------------+----------+------+------------+`,
  ),
  addingColumn(
    "ntile",
    RANKING,
    () => F.ntile(2),
    `
+-------------+----------+------+-----+
|employee_name|department|salary|ntile|
+-------------+----------+------+-----+
|        James|     Sales|  3000|    1|
|        James|     Sales|  3000|    1|
|       Robert|     Sales|  4100|    1|
|         Saif|     Sales|  4100|    2|
|      Michael|     Sales|  4600|    2|
|        Maria|   Finance|  3000|    1|
|        Scott|   Finance|  3300|    1|
|          Jen|   Finance|  3900|    2|
|        Kumar| Marketing|  2000|    1|
|         Jeff| Marketing|  3000|    2|
+-------------+----------+------+-----+`,
  ),
  addingColumn(
    "cume_dist",
    ANALYTIC,
    () => F.cume_dist(),
    `
+-------------+----------+------+------------------+
|employee_name|department|salary|         cume_dist|
+-------------+----------+------+------------------+
|        James|     Sales|  3000|               0.4|
|        James|     Sales|  3000|               0.4|
|       Robert|     Sales|  4100|               0.8|
|         Saif|     Sales|  4100|               0.8|
|      Michael|     Sales|  4600|               1.0|
|        Maria|   Finance|  3000|0.3333333333333333|
|        Scott|   Finance|  3300|0.6666666666666666|
|          Jen|   Finance|  3900|               1.0|
|        Kumar| Marketing|  2000|               0.5|
|         Jeff| Marketing|  3000|               1.0|
+-------------+----------+------+------------------+`,
  ),
  addingColumn(
    "lag",
    ANALYTIC,
    () => F.lag("salary", 2),
    `
+-------------+----------+------+----+
|employee_name|department|salary| lag|
+-------------+----------+------+----+
|        James|     Sales|  3000|null|
|        James|     Sales|  3000|null|
|       Robert|     Sales|  4100|3000|
|         Saif|     Sales|  4100|3000|
|      Michael|     Sales|  4600|4100|
|        Maria|   Finance|  3000|null|
|        Scott|   Finance|  3300|null|
|          Jen|   Finance|  3900|3000|
|        Kumar| Marketing|  2000|null|
|         Jeff| Marketing|  3000|null|
+-------------+----------+------+----+`,
  ),
  addingColumn(
    "lead",
    ANALYTIC,
    () => F.lead("salary", 2),
    `
+-------------+----------+------+----+
|employee_name|department|salary|lead|
+-------------+----------+------+----+
|        James|     Sales|  3000|4100|
|        James|     Sales|  3000|4100|
|       Robert|     Sales|  4100|4600|
|         Saif|     Sales|  4100|null|
|      Michael|     Sales|  4600|null|
|        Maria|   Finance|  3000|3900|
|        Scott|   Finance|  3300|null|
|          Jen|   Finance|  3900|null|
|        Kumar| Marketing|  2000|null|
|         Jeff| Marketing|  3000|null|
+-------------+----------+------+----+`,
  ),
  {
    name: "frames",
    section: "聚合窗口函数 (aggregates over windows)",
    run({ spark, check }) {
      const department = Window.partitionBy("department");
      const total = F.sum(F.col("salary"));
      const result = staff(spark)
        .withColumn("row", F.row_number().over(department.orderBy("salary")))
        .withColumn("sum", total.over(department))
        .withColumn("salarysum", total.over(department.orderBy("salary")))
        .withColumn("rowsum", total.over(department.orderBy("row")))
        .withColumn("betweensum", total.over(department.orderBy("row").rowsBetween(-2, -1)));
      check.shows(
        result,
        respellingNulls(`
+-------------+----------+------+---+-----+---------+------+----------+
|employee_name|department|salary|row|  sum|salarysum|rowsum|betweensum|
+-------------+----------+------+---+-----+---------+------+----------+
|        James|     Sales|  3000|  1|18800|     6000|  3000|      null|
|        James|     Sales|  3000|  2|18800|     6000|  6000|      3000|
|       Robert|     Sales|  4100|  3|18800|    14200| 10100|      6000|
|         Saif|     Sales|  4100|  4|18800|    14200| 14200|      7100|
|      Michael|     Sales|  4600|  5|18800|    18800| 18800|      8200|
|        Maria|   Finance|  3000|  1|10200|     3000|  3000|      null|
|        Scott|   Finance|  3300|  2|10200|     6300|  6300|      3000|
|          Jen|   Finance|  3900|  3|10200|    10200| 10200|      6300|
|        Kumar| Marketing|  2000|  1| 5000|     2000|  2000|      null|
|         Jeff| Marketing|  3000|  2| 5000|     5000|  5000|      2000|
+-------------+----------+------+---+-----+---------+------+----------+`),
        { anyOrder: true },
      );
    },
  },
];
