import * as F from "../../functions.js";
import { type Example, REAL_SPARK } from "../case.js";
import { retail } from "../fixtures/retail.js";

/** 25,900 invoices and the empty rows, as Spark 4.1.4 counts them. */
const GROUPS = 25_901;

const COUNTRIES =
  "Australia, Austria, Bahrain, Belgium, Brazil, Canada, Channel Islands, Cyprus, Czech Republic, Denmark, EIRE, " +
  "European Community, Finland, France, Germany, Greece, Hong Kong, Iceland, Israel, Italy, Japan, Lebanon, " +
  "Lithuania, Malta, Netherlands, Norway, Poland, Portugal, RSA, Saudi Arabia, Singapore, Spain, Sweden, " +
  "Switzerland, USA, United Arab Emirates, United Kingdom, Unspecified";

const STATISTICS: Omit<Example, "section">[] = [
  {
    name: "count",
    run(context) {
      const result = retail(context).select(F.count("stockCode"), F.count("*"));
      context.check.shows(
        result,
        `
+----------------+--------+
|count(stockCode)|count(1)|
+----------------+--------+
|          541909|  541914|
+----------------+--------+`,
      );
    },
  },
  {
    name: "count-distinct",
    run(context) {
      const result = retail(context).select(F.countDistinct("StockCode"), F.approx_count_distinct("StockCode", 0.05));
      context.check.shows(
        result,
        `
+-------------------------+--------------------------------+
|count(DISTINCT StockCode)|approx_count_distinct(StockCode)|
+-------------------------+--------------------------------+
|                     4070|                            3804|
+-------------------------+--------------------------------+`,
      );
    },
  },
  {
    name: "first-last",
    versionDifference: "Spark 4 leaves ignoreNulls out of the names of first and last.",
    run(context) {
      const result = retail(context).select(F.first("StockCode"), F.last("StockCode"));
      context.check.shows(result, {
        "2.4": `
+-----------------------+----------------------+
|first(StockCode, false)|last(StockCode, false)|
+-----------------------+----------------------+
|                 85123A|                  null|
+-----------------------+----------------------+`,
        "4.1": `
+----------------+---------------+
|first(StockCode)|last(StockCode)|
+----------------+---------------+
|          85123A|           NULL|
+----------------+---------------+`,
      });
    },
  },
  {
    name: "min-max",
    run(context) {
      const result = retail(context).select(F.min("Quantity"), F.max("Quantity"));
      context.check.shows(
        result,
        `
+-------------+-------------+
|min(Quantity)|max(Quantity)|
+-------------+-------------+
|       -80995|        80995|
+-------------+-------------+`,
      );
    },
  },
  {
    name: "sums",
    run(context) {
      const result = retail(context).select(F.sum("Quantity"), F.sumDistinct("Quantity"));
      context.check.shows(
        result,
        `
+-------------+----------------------+
|sum(Quantity)|sum(DISTINCT Quantity)|
+-------------+----------------------+
|      5176450|                 29310|
+-------------+----------------------+`,
      );
    },
  },
  {
    name: "mean-variance",
    run(context) {
      const result = retail(context).select(F.avg("Quantity"), F.var_pop("Quantity"), F.stddev_pop("Quantity"));
      context.check.shows(
        result,
        `
+----------------+------------------+--------------------+
|   avg(Quantity)| var_pop(Quantity)|stddev_pop(Quantity)|
+----------------+------------------+--------------------+
|9.55224954743324|47559.303646609325|  218.08095663447858|
+----------------+------------------+--------------------+`,
        { approximate: true },
      );
    },
  },
  {
    name: "skewness-kurtosis",
    run(context) {
      const result = retail(context).select(F.skewness("Quantity"), F.kurtosis("Quantity"));
      context.check.shows(
        result,
        `
+-------------------+------------------+
| skewness(Quantity)|kurtosis(Quantity)|
+-------------------+------------------+
|-0.2640755761052948| 119768.0549553411|
+-------------------+------------------+`,
        { approximate: true },
      );
    },
  },
  {
    name: "correlation",
    expectedFrom: `the document, and ${REAL_SPARK} for the error in ANSI mode`,
    run(context) {
      const result = retail(context).select(F.corr("InvoiceNo", "Quantity"), F.covar_pop("InvoiceNo", "Quantity"));
      if (context.compat === "4.1") {
        // ANSI mode refuses invoice numbers such as C536379, where Spark 2.4 read them as null.
        context.check.fails(() => result.collect(), "CAST_INVALID_INPUT");
        return;
      }
      context.check.shows(
        result,
        `
+-------------------------+------------------------------+
|corr(InvoiceNo, Quantity)|covar_pop(InvoiceNo, Quantity)|
+-------------------------+------------------------------+
|     4.912186085641252E-4|            1052.7260778752557|
+-------------------------+------------------------------+`,
        { approximate: true },
      );
    },
  },
  {
    name: "group-count",
    run(context) {
      const result = retail(context).groupBy("InvoiceNo", "CustomerID").count();
      context.check.showsSome(
        result,
        `
+---------+----------+-----+
|InvoiceNo|CustomerID|count|
+---------+----------+-----+
|   536846|     14573|   76|
|   537026|     12395|   12|
|   537883|     14437|    5|
+---------+----------+-----+`,
        GROUPS,
      );
    },
  },
  {
    name: "agg-columns",
    run(context) {
      const result = retail(context)
        .groupBy("InvoiceNo")
        .agg(F.count("Quantity").as("quan"), F.expr("count(Quantity)"));
      context.check.showsSome(
        result,
        `
+---------+----+---------------+
|InvoiceNo|quan|count(Quantity)|
+---------+----+---------------+
|   536596|   6|              6|
|   536938|  14|             14|
|   537252|   1|              1|
+---------+----+---------------+`,
        GROUPS,
      );
    },
  },
  {
    name: "agg-pairs",
    run(context) {
      const result = retail(context).groupBy("InvoiceNo").agg(["Quantity", "avg"], ["Quantity", "stddev_pop"]);
      context.check.showsSome(
        result,
        `
+---------+------------------+--------------------+
|InvoiceNo|     avg(Quantity)|stddev_pop(Quantity)|
+---------+------------------+--------------------+
|   536596|               1.5|  1.1180339887498947|
|   536938|33.142857142857146|  20.698023172885524|
|   537252|              31.0|                 0.0|
+---------+------------------+--------------------+`,
        GROUPS,
        { approximate: true },
      );
    },
  },
];

export const RETAIL: Example[] = [
  ...STATISTICS.map((example) => ({ ...example, section: "统计聚合 (statistics)" })),
  {
    name: "collect",
    section: "聚合为复杂类型 (aggregating to complex types)",
    expectedFrom: `the document, and ${REAL_SPARK} for its spelling and for the items that the document cuts off`,
    versionDifference: "In Spark 4, the arrays of collect_list and collect_set and their items are not nullable.",
    run(context) {
      const { check } = context;
      const result = retail(context).select(F.collect_list("Country"), F.collect_set("Country"));
      check.shows(
        result,
        `
+---------------------+--------------------+
|collect_list(Country)|collect_set(Country)|
+---------------------+--------------------+
| [United Kingdom, ...|[Portugal, Italy,...|
+---------------------+--------------------+`,
        { except: "collect_set(Country)" },
      );
      check.printsSchema(result, {
        "2.4": `
root
 |-- collect_list(Country): array (nullable = true)
 |    |-- element: string (containsNull = true)
 |-- collect_set(Country): array (nullable = true)
 |    |-- element: string (containsNull = true)`,
        "4.1": `
root
 |-- collect_list(Country): array (nullable = false)
 |    |-- element: string (containsNull = false)
 |-- collect_set(Country): array (nullable = false)
 |    |-- element: string (containsNull = false)`,
      });
      const [list, set] = result.first();
      check.equal("the length of the list", list.length, 541_909);
      check.equal("the set", set.toSorted(), COUNTRIES.split(", "));
    },
  },
];
