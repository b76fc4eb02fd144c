// sparklet run examples/orders.ts --backend sqlite
import { fileURLToPath } from "node:url";
import { SparkSession, Window } from "sparklet";
import * as F from "sparklet/functions";
import { weightedMean } from "./weighted-mean.js";

const spark = SparkSession.builder().appName("orders").getOrCreate();
console.log(`Backend: ${spark.conf.get("sparklet.backend")}\n`);

const path = fileURLToPath(new URL("data/orders.csv", import.meta.url));
const orders = spark.read.option("header", true).option("inferSchema", true).csv(path);
orders.createOrReplaceTempView("orders");

console.log("The mean price paid, from an aggregate written in TypeScript");
spark.udf.register("weighted_mean", weightedMean);
spark
  .sql("SELECT product, weighted_mean(price, quantity) AS paid FROM orders GROUP BY product ORDER BY product")
  .show();

console.log("Takings by shop and product, with subtotals");
orders
  .rollup("shop", "product")
  .agg(F.sum(F.col("price").multiply(F.col("quantity"))).as("takings"))
  .orderBy(F.asc_nulls_last("shop"), F.asc_nulls_last("product"))
  .show();

console.log("Items sold in each shop's last three days");
const lastThreeDays = Window.partitionBy("shop").orderBy("day").rowsBetween(-2, Window.currentRow);
orders
  .select("shop", "day", "quantity", F.sum("quantity").over(lastThreeDays).as("recent"))
  .orderBy("shop", "day")
  .show();

spark.stop();
