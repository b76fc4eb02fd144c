// Each run opens the file, infers its schema and materializes all nine columns.
import { count, groupByFile } from "../data.mjs";

const FORMATS = { "JSON Lines": "json", CSV: "csv", Parquet: "parquet" };

export async function load({ spark, duckdb }, options) {
  const rows = Math.ceil(options.rows / 10);
  const queries = [];
  for (const [name, format] of Object.entries(FORMATS)) {
    const path = await groupByFile(duckdb, options, rows, "plain", format);
    const reader = () => spark.read.format(format).option("header", true).option("inferSchema", true);
    queries.push({ name, sparklet: () => reader().load(path), duckdb: `from '${path.replaceAll("'", "''")}'` });
  }
  return {
    title: `Reading: ${count(rows)} rows of 9 columns, inference included`,
    queries,
    targets: (results) => queries.map(({ name }) => results.atMost(`Reading ${name}`, 2, results.ratio(name))),
  };
}
