// The aggregations that Spark's guides run on the UCI Online Retail data, a cube, and an aggregate in JavaScript.
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as aq from "arquero";
import { udaf } from "sparklet";
import * as F from "sparklet/functions";
import { Average } from "../averages.mjs";

const { op } = aq;

aq.addAggregateFunction("customAverage", {
  create: () => ({
    init: (state) => Object.assign(state, { total: 0, rows: 0 }),
    add(state, value) {
      state.total += value;
      state.rows++;
    },
    value: (state) => state.total / state.rows,
  }),
  param: [1, 0],
});

const CUBE_KEYS = ["Country", "CustomerID", "Quantity"];

/** Loads the data into each engine. A query has a form for each engine that can express it. */
export async function load({ spark, duckdb }, { data }) {
  const folder = join(data, "retail");
  if (!existsSync(folder))
    throw new Error(`There is no folder ${folder}. Name the one that holds retail/ with --data.`);
  const files = join(folder, "*.csv");
  const retail = spark.read.option("header", true).option("inferSchema", true).option("escape", '"').csv(files).cache();
  const rows = retail.count();
  await duckdb.run("create table retail as from read_csv($1, types = {InvoiceNo: varchar, Quantity: int})", [files]);
  const table = aq.table((await duckdb.runAndReadAll("from retail")).getColumnsObjectJS());
  const queries = [...wholeTable(retail, table), ...grouped(retail, table)];
  return { title: `Retail: ${rows.toLocaleString("en-US")} rows, cached in memory`, queries };
}

function wholeTable(retail, table) {
  const query = (name, columns, sql, arquero) => ({
    name,
    sparklet: () => retail.select(...columns()),
    duckdb: `select ${sql} from retail`,
    ...(arquero && { arquero: () => table.rollup({ ...arquero }) }),
  });
  const ofQuantity = (...functions) => functions.map((aggregate) => aggregate("Quantity"));
  const invoiceNumber = () => F.expr("try_cast(InvoiceNo as double)");
  // DuckDB's skewness and kurtosis are the sample's, and Spark's are the population's.
  const skewness = "skewness(Quantity) * (count(*) - 2) / sqrt(count(*) * (count(*) - 1))";
  return [
    query("count", () => [F.count("StockCode"), F.count("*")], "count(StockCode), count(*)", [
      op.valid("StockCode"),
      op.count(),
    ]),
    query("count distinct", () => [F.countDistinct("StockCode")], "count(distinct StockCode)", [
      op.distinct("StockCode"),
    ]),
    {
      ...query(
        "approximate count",
        () => [F.approx_count_distinct("StockCode", 0.05)],
        "approx_count_distinct(StockCode)",
      ),
      // The two estimators differ.
      tolerance: 0.3,
    },
    // Without an order, DuckDB's threads would pick any row.
    query(
      "first, last",
      () => [F.first("StockCode"), F.last("StockCode")],
      "first(StockCode order by rowid), last(StockCode order by rowid)",
    ),
    query("min, max", () => ofQuantity(F.min, F.max), "min(Quantity), max(Quantity)", ofQuantity(op.min, op.max)),
    query("sum, sum distinct", () => ofQuantity(F.sum, F.sumDistinct), "sum(Quantity), sum(distinct Quantity)"),
    query(
      "mean, variance, deviation",
      () => ofQuantity(F.avg, F.var_pop, F.stddev_pop),
      "avg(Quantity), var_pop(Quantity), stddev_pop(Quantity)",
      ofQuantity(op.mean, op.variancep, op.stdevp),
    ),
    query("skewness, kurtosis", () => ofQuantity(F.skewness, F.kurtosis), `${skewness}, kurtosis_pop(Quantity)`),
    query(
      "correlation, covariance",
      () => [F.corr(invoiceNumber(), "Quantity"), F.covar_pop(invoiceNumber(), "Quantity")],
      "corr(try_cast(InvoiceNo as double), Quantity), covar_pop(try_cast(InvoiceNo as double), Quantity)",
    ),
    query(
      "collect list, set",
      () => [F.collect_list("Country"), F.collect_set("Country")],
      "list(Country), list(distinct Country)",
      [op.array_agg("Country"), op.array_agg_distinct("Country")],
    ),
  ];
}

function grouped(retail, table) {
  const byInvoice = (name, columns, sql, arquero) => ({
    name,
    sparklet: () => retail.groupBy("InvoiceNo").agg(...columns()),
    duckdb: `select InvoiceNo, ${sql} from retail group by InvoiceNo`,
    arquero: () => table.groupby("InvoiceNo").rollup(arquero),
  });
  const average = udaf(new Average());
  return [
    {
      name: "count by invoice, customer",
      sparklet: () => retail.groupBy("InvoiceNo", "CustomerID").count(),
      duckdb: "select InvoiceNo, CustomerID, count(*) from retail group by all",
      arquero: () => table.groupby("InvoiceNo", "CustomerID").count(),
    },
    byInvoice(
      "two counts by invoice",
      () => [F.count("Quantity").as("quan"), F.expr("count(Quantity)")],
      "count(Quantity), count(Quantity)",
      { quan: op.valid("Quantity"), count: op.valid("Quantity") },
    ),
    byInvoice(
      "mean, deviation by invoice",
      () => [F.avg("Quantity"), F.stddev_pop("Quantity")],
      "avg(Quantity), stddev_pop(Quantity)",
      // Arquero leaves the deviation of one value undefined.
      { mean: op.mean("Quantity"), deviation: (row) => op.stdevp(row.Quantity) || 0 },
    ),
    {
      name: "cube of three columns",
      sparklet: () => retail.cube(...CUBE_KEYS).agg(F.grouping_id(), F.count("*"), F.sum("UnitPrice")),
      duckdb: `select ${CUBE_KEYS}, grouping(${CUBE_KEYS}), count(*), sum(UnitPrice) from retail group by cube (${CUBE_KEYS})`,
      arquero: () => arqueroCube(table),
    },
    // DuckDB takes no aggregate written in JavaScript, so it runs its built-in one.
    byInvoice("JavaScript average by invoice", () => [average("UnitPrice")], "avg(UnitPrice)", {
      mean: (row) => op.customAverage(row.UnitPrice),
    }),
  ];
}

/** Arquero has no cube, so this is one group-by for each set. */
function arqueroCube(table) {
  const [first, ...rest] = Array.from({ length: 2 ** CUBE_KEYS.length }, (_, id) =>
    table
      .groupby(CUBE_KEYS.filter((_, key) => !(id & (1 << (CUBE_KEYS.length - 1 - key)))))
      .rollup({ id: `${id}`, count: op.count(), total: op.sum("UnitPrice") }),
  );
  return first.concat(rest);
}
