import * as F from "../../functions.js";
import { type DataFrame, Window } from "../../index.js";
import type { Means } from "../fixtures/sales.js";

/** A query on the sales fixture that calls user aggregates. */
export interface UserAggregateQuery {
  readonly name: string;
  readonly sql: string;
  /** The same query as DataFrame calls. */
  readonly calls?: (sales: DataFrame, means: Means) => DataFrame;
  /** What stood in the user aggregate's place when Spark printed `table`, if not `avg`. */
  readonly builtIn?: string;
  readonly table: string;
}

function withSubtotals(kind: "rollup" | "cube", table: string): UserAggregateQuery {
  return {
    name: kind,
    sql: `SELECT region, product, my_mean(quantity) AS mean, grouping_id() AS level FROM sales
          GROUP BY ${kind}(region, product) ORDER BY level, region, product`,
    calls: (sales, { mean }) =>
      sales[kind]("region", "product")
        .agg(mean(F.col("quantity")).as("mean"), F.grouping_id().as("level"))
        .orderBy("level", "region", "product"),
    table,
  };
}

export const USER_AGGREGATE_QUERIES: UserAggregateQuery[] = [
  {
    name: "grouped",
    sql: "SELECT region, my_mean(quantity) AS mean FROM sales GROUP BY region ORDER BY region",
    calls: (sales, { mean }) =>
      sales
        .groupBy("region")
        .agg(mean(F.col("quantity")).as("mean"))
        .orderBy("region"),
    table: `
+------+----+
|region|mean|
+------+----+
|  NULL| 4.5|
| north|4.75|
| south| 9.0|
|  west|NULL|
+------+----+`,
  },
  {
    name: "no-rows",
    sql: "SELECT my_mean(quantity) AS mean FROM sales WHERE day > 100",
    calls: (sales, { mean }) => sales.where("day > 100").agg(mean(F.col("quantity")).as("mean")),
    table: `
+----+
|mean|
+----+
|NULL|
+----+`,
  },
  {
    name: "cast-input",
    sql: "SELECT my_mean(price) AS mean FROM sales",
    calls: (sales, { mean }) => sales.select(mean(F.col("price")).as("mean")),
    builtIn: "avg(CAST(price AS BIGINT))",
    table: `
+------------------+
|              mean|
+------------------+
|1.7272727272727273|
+------------------+`,
  },
  {
    name: "several-arguments",
    sql: "SELECT region, weighted_mean(price, quantity) AS mean FROM sales GROUP BY region ORDER BY region",
    calls: (sales, { weighted }) =>
      sales
        .groupBy("region")
        .agg(weighted(F.col("price"), F.col("quantity")).as("mean"))
        .orderBy("region"),
    builtIn: "sum(price * quantity) / sum(if(price IS NULL, NULL, quantity))",
    table: `
+------+------------------+
|region|              mean|
+------+------------------+
|  NULL|2.6666666666666665|
| north| 1.855263157894737|
| south|1.5948275862068966|
|  west|              NULL|
+------+------------------+`,
  },
  {
    name: "distinct",
    sql: `SELECT region, my_mean(DISTINCT quantity) AS distinct_mean, my_mean(quantity) AS mean FROM sales
          GROUP BY region ORDER BY region`,
    calls: (sales, { mean }) =>
      sales
        .groupBy("region")
        .agg(F.expr("my_mean(DISTINCT quantity)").as("distinct_mean"), mean(F.col("quantity")).as("mean"))
        .orderBy("region"),
    table: `
+------+-----------------+----+
|region|    distinct_mean|mean|
+------+-----------------+----+
|  NULL|              4.5| 4.5|
| north|              5.0|4.75|
| south|9.666666666666666| 9.0|
|  west|             NULL|NULL|
+------+-----------------+----+`,
  },
  {
    name: "column-names",
    sql: "SELECT My_Mean(quantity), my_mean(DISTINCT quantity) FROM sales",
    builtIn: "avg, named as it names a registered Java aggregate,",
    table: `
+-----------------+--------------------------+
|my_mean(quantity)|my_mean(DISTINCT quantity)|
+-----------------+--------------------------+
|              6.4|                     6.625|
+-----------------+--------------------------+`,
  },
  {
    name: "filter-having",
    sql: `SELECT region, my_mean(quantity) FILTER (WHERE product = 'tea') + 1 AS mean FROM sales
          GROUP BY region HAVING my_mean(quantity) > 4.5 ORDER BY region`,
    table: `
+------+----+
|region|mean|
+------+----+
| north| 5.0|
| south| 5.5|
+------+----+`,
  },
  withSubtotals(
    "rollup",
    `
+------+-------+----+-----+
|region|product|mean|level|
+------+-------+----+-----+
|  NULL|    tea| 4.5|    0|
| north|   rice|10.0|    0|
| north|   salt| 1.0|    0|
| north|    tea| 4.0|    0|
| south|   rice|13.5|    0|
| south|    tea| 4.5|    0|
|  west|   salt|NULL|    0|
|  NULL|   NULL| 4.5|    1|
| north|   NULL|4.75|    1|
| south|   NULL| 9.0|    1|
|  west|   NULL|NULL|    1|
|  NULL|   NULL| 6.4|    3|
+------+-------+----+-----+`,
  ),
  withSubtotals(
    "cube",
    `
+------+-------+------------------+-----+
|region|product|              mean|level|
+------+-------+------------------+-----+
|  NULL|    tea|               4.5|    0|
| north|   rice|              10.0|    0|
| north|   salt|               1.0|    0|
| north|    tea|               4.0|    0|
| south|   rice|              13.5|    0|
| south|    tea|               4.5|    0|
|  west|   salt|              NULL|    0|
|  NULL|   NULL|               4.5|    1|
| north|   NULL|              4.75|    1|
| south|   NULL|               9.0|    1|
|  west|   NULL|              NULL|    1|
|  NULL|   rice|12.333333333333334|    2|
|  NULL|   salt|               1.0|    2|
|  NULL|    tea| 4.333333333333333|    2|
|  NULL|   NULL|               6.4|    3|
+------+-------+------------------+-----+`,
  ),
  {
    name: "sliding-rows",
    sql: `SELECT region, day,
            my_mean(quantity) OVER (PARTITION BY region ORDER BY day ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) behind,
            my_mean(quantity) OVER (PARTITION BY region ORDER BY day ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) ahead
          FROM sales ORDER BY region, day`,
    calls(sales, { mean }) {
      const between = (start: number, end: number) =>
        mean(F.col("quantity")).over(Window.partitionBy("region").orderBy("day").rowsBetween(start, end));
      return sales
        .select("region", "day", between(-1, 0).as("behind"), between(1, 2).as("ahead"))
        .orderBy("region", "day");
    },
    table: `
+------+---+------+-----+
|region|day|behind|ahead|
+------+---+------+-----+
|  NULL|  4|   6.0|  3.0|
|  NULL|  7|   4.5| NULL|
| north|  1|   4.0|  7.0|
| north|  2|   4.0| 10.0|
| north|  3|   7.0|  1.0|
| north|  5|  10.0|  1.0|
| north|  6|   1.0| NULL|
| south|  1|   7.0| 13.5|
| south|  2|   7.0| 11.0|
| south|  4|  13.5|  2.0|
| south|  8|  11.0| NULL|
|  west|  3|  NULL| NULL|
+------+---+------+-----+`,
  },
  {
    name: "sliding-range",
    sql: `SELECT region, day,
            my_mean(quantity) OVER (ORDER BY day RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING) AS nearby,
            my_mean(quantity) OVER (ORDER BY day) AS running,
            my_mean(quantity) OVER (PARTITION BY region) AS whole
          FROM sales ORDER BY region, day`,
    calls(sales, { mean }) {
      const quantity = mean(F.col("quantity"));
      return sales
        .withColumn("nearby", quantity.over(Window.orderBy("day").rangeBetween(-1, 1)))
        .withColumn("running", quantity.over(Window.orderBy("day")))
        .withColumn("whole", quantity.over(Window.partitionBy("region")))
        .select("region", "day", "nearby", "running", "whole")
        .orderBy("region", "day");
    },
    table: `
+------+---+------+-----------------+-----+
|region|day|nearby|          running|whole|
+------+---+------+-----------------+-----+
|  NULL|  4|  12.0|8.285714285714286|  4.5|
|  NULL|  7|   2.0|6.888888888888889|  4.5|
| north|  1|   5.5|              5.5| 4.75|
| north|  2|   6.4|              5.5| 4.75|
| north|  3|   9.4|              6.4| 4.75|
| north|  5|   9.0|8.285714285714286| 4.75|
| north|  6|   2.0|            7.375| 4.75|
| south|  1|   5.5|              5.5|  9.0|
| south|  2|   6.4|              5.5|  9.0|
| south|  4|  12.0|8.285714285714286|  9.0|
| south|  8|   2.5|              6.4|  9.0|
|  west|  3|   9.4|              6.4| NULL|
+------+---+------+-----------------+-----+`,
  },
  {
    // Spark merges every partial buffer into a fresh one, even on one partition, so the whole total is lost.
    name: "faulty-merge",
    sql: "SELECT product, faulty_mean(quantity) AS mean FROM sales GROUP BY product ORDER BY product",
    calls: (sales, { faulty }) =>
      sales
        .groupBy("product")
        .agg(faulty(F.col("quantity")).as("mean"))
        .orderBy("product"),
    builtIn: "0D / count(quantity)",
    table: `
+-------+----+
|product|mean|
+-------+----+
|   rice| 0.0|
|   salt| 0.0|
|    tea| 0.0|
+-------+----+`,
  },
];
