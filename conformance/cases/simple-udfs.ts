import * as F from "../../functions.js";
import { type DataFrame, type SparkSession, udf } from "../../index.js";
import { type Example, REAL_SPARK } from "../case.js";

const SECTION = "传递简单数据类型 (UDFs over simple types)";

const CAPITALIZED = `
+-----+-----------------------------------------------------------------------------+
|Seqno|Quote                                                                        |
+-----+-----------------------------------------------------------------------------+
|1    |Be The Change That You Wish To See In The World                              |
|2    |Everyone Thinks Of Changing The World, But No One Thinks Of Changing Himself.|
|3    |The Purpose Of Our Lives Is To Be Happy.                                     |
+-----+-----------------------------------------------------------------------------+`;

function quotes(spark: SparkSession): DataFrame {
  const rows = [
    ["1", "Be the change that you wish to see in the world"],
    ["2", "Everyone thinks of changing the world, but no one thinks of changing himself."],
    ["3", "The purpose of our lives is to be happy."],
  ];
  return spark.createDataFrame(rows).toDF("Seqno", "Quote");
}

function capitalize(text: string): string {
  return text.replace(/(?<=^| )./g, (initial) => initial.toUpperCase());
}

export const SIMPLE_UDFS: Example[] = [
  {
    name: "udf-data",
    section: SECTION,
    run({ spark, check }) {
      check.shows(
        quotes(spark),
        `
+-----+-----------------------------------------------------------------------------+
|Seqno|Quote                                                                        |
+-----+-----------------------------------------------------------------------------+
|1    |Be the change that you wish to see in the world                              |
|2    |Everyone thinks of changing the world, but no one thinks of changing himself.|
|3    |The purpose of our lives is to be happy.                                     |
+-----+-----------------------------------------------------------------------------+`,
        { truncate: false },
      );
    },
  },
  {
    name: "udf",
    section: SECTION,
    run({ spark, check }) {
      const convert = udf(capitalize, "string");
      const result = quotes(spark).select(F.col("Seqno"), convert(F.col("Quote")).as("Quote"));
      check.shows(result, CAPITALIZED, { truncate: false });
    },
  },
  {
    name: "udf-sql",
    section: SECTION,
    expectedFrom: `the document, and ${REAL_SPARK} for the column's name`,
    run({ spark, compat, check }) {
      spark.udf.register("convertUDF", capitalize, "string");
      quotes(spark).createOrReplaceTempView("QUOTE_TABLE");
      const result = spark.sql("SELECT Seqno, convertUDF(Quote) FROM QUOTE_TABLE");
      check.shows(result.toDF("Seqno", "Quote"), CAPITALIZED, { truncate: false });
      if (compat === "4.1") check.equal("the columns", result.columns, ["Seqno", "convertUDF(Quote)"]);
    },
  },
];
