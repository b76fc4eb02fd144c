// sparklet run examples/retail.ts FOLDER --backend sqlite
// FOLDER holds the UCI Online Retail data (Daqing Chen, Sai Liang Sain and Kun Guo, 2012) as CSV files with headers.
import { SparkSession, Window } from "sparklet";
import * as F from "sparklet/functions";
import { weightedMean } from "./weighted-mean.js";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: sparklet run examples/retail.ts FOLDER");
  process.exit(2);
}

const spark = SparkSession.builder().appName("retail").getOrCreate();
const lines = spark.read
  .options({ header: true, inferSchema: true, escape: '"' })
  .csv(folder)
  .withColumn("year", F.expr("year(InvoiceDate)"))
  .withColumn("quarter", F.expr("quarter(InvoiceDate)"))
  .withColumn("amount", F.col("UnitPrice").cast("decimal(10,3)").multiply(F.col("Quantity")));
lines.createOrReplaceTempView("lines");
console.log(`${lines.count()} order lines\n`);

console.log("The mean price paid in the five countries with the most order lines");
spark.udf.register("weighted_mean", weightedMean);
spark
  .sql(`SELECT Country, count(*) AS lines, round(weighted_mean(UnitPrice, Quantity), 4) AS paid
        FROM lines GROUP BY Country ORDER BY count(*) DESC LIMIT 5`)
  .show();

console.log("Revenue by year and quarter, with subtotals");
lines
  .rollup("year", "quarter")
  .agg(F.countDistinct("InvoiceNo").as("invoices"), F.sum("amount").as("revenue"))
  .orderBy(F.asc_nulls_last("year"), F.asc_nulls_last("quarter"))
  .show();

console.log("Each year's three best-selling products");
lines
  .groupBy("year", "StockCode")
  .agg(F.sum("Quantity").as("sold"))
  .withColumn("rank", F.rank().over(Window.partitionBy("year").orderBy(F.desc("sold"))))
  .where(F.col("rank").leq(3))
  .orderBy("year", "rank")
  .show();

spark.stop();
