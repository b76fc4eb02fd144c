import { Encoders } from "../../index.js";
import { REAL_SPARK, type RunnableCase } from "../case.js";
import { TypedMean } from "../fixtures/averages.js";
import { SALES_SCHEMA, STYLES, sales } from "../fixtures/sales.js";
import { USER_AGGREGATE_QUERIES } from "./user-aggregate-queries.js";

function userAggregateCase(name: string, source: string, builtIn: string, run: RunnableCase["run"]): RunnableCase {
  const expectedFrom = `the same query with ${builtIn} on ${REAL_SPARK}`;
  return { id: `user-aggregates/${name}@4.1`, source, expectedFrom, needsData: false, compat: "4.1", run };
}

const QUERIES = Object.entries(STYLES).flatMap(([style, register]) =>
  USER_AGGREGATE_QUERIES.map(({ name, sql, calls, builtIn = "avg", table }) => {
    const source = style === "udaf" ? "udaf(Aggregator)" : "UserDefinedAggregateFunction";
    return userAggregateCase(`${style}-${name}`, source, builtIn, ({ spark, check }) => {
      const [rows, means] = [sales(spark), register(spark)];
      check.shows(spark.sql(sql), table);
      if (calls) check.shows(calls(rows, means), table);
    });
  }),
);

export const USER_AGGREGATES: RunnableCase[] = [
  ...QUERIES,
  userAggregateCase("group-by-key", "Aggregator with groupByKey", "GROUP BY and avg", ({ spark, check }) => {
    type Sale = { product: string; quantity: number | null };
    const result = sales(spark)
      .as(Encoders.product<Sale>(SALES_SCHEMA))
      .groupByKey(({ product }) => product, Encoders.STRING())
      .agg(new TypedMean(({ quantity }: Sale) => quantity).toColumn().name("mean"));
    check.shows(
      result,
      `
+----+------------------+
| key|              mean|
+----+------------------+
|rice|12.333333333333334|
|salt|               1.0|
| tea| 4.333333333333333|
+----+------------------+`,
      { anyOrder: true },
    );
  }),
];
