// Prints the peak resident kilobytes of one engine over the group-by run. The other engine is never loaded.
import { loadTable } from "./data.mjs";
import { QUESTIONS } from "./h2o.mjs";

const [engine, path, threads] = process.argv.slice(2);
if (engine === "duckdb") {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const duckdb = await (await DuckDBInstance.create(":memory:", { threads })).connect();
  await loadTable({ duckdb }, "x", path);
  for (const [, sql] of QUESTIONS) await duckdb.runAndReadAll(sql);
} else {
  const { SparkSession } = await import("sparklet");
  const spark = SparkSession.builder().master(`local[${threads}]`).config("sparklet.backend", "memory").create();
  await loadTable({ spark }, "x", path);
  for (const [, sql] of QUESTIONS) spark.sql(sql).toArrow();
}
console.log(process.resourceUsage().maxRSS);
