import { DuckDBInstance } from "@duckdb/node-api";
import { SparkSession } from "sparklet";
import { isListening } from "../scripts/spark/jvm.mjs";
import { PORT, REMOTE } from "../scripts/spark/server.mjs";
import { digestSql } from "./answers.mjs";

/**
 * Starts the engines; the first is the one that the others are compared with. `run` takes a query's entry under the
 * engine's `key`, plans it anew and leaves the whole result in memory, in that engine's columnar form. `rowsOf` is not
 * timed, and nor is `digestOf`, which stands in for it on a long result.
 */
export async function openEngines(options) {
  const builder = () => SparkSession.builder().master(`local[${options.threads}]`);
  const spark = builder().config("sparklet.backend", "memory").create();
  const database = await DuckDBInstance.create(":memory:", { threads: String(options.threads) });
  const duckdb = await database.connect();
  let cluster;
  /** A session on the server that `npm run spark:start` starts, if that is running. */
  const openCluster = async () => {
    if (options.spark && (await isListening(PORT))) cluster ??= builder().remote(REMOTE).create();
    return cluster;
  };
  const throughArrow = {
    run: (build) => build().toArrow(),
    rowsOf: arrowRows,
    digestOf(table, _build, fields) {
      spark.createDataFrame(table).createOrReplaceTempView("result");
      const rows = arrowRows(spark.sql(digestSql("select * from result", fields)).toArrow());
      spark.sql("drop view result");
      return rows;
    },
  };
  const engines = [
    { key: "sparklet", name: "Sparklet", ...throughArrow },
    {
      key: "duckdb",
      name: "DuckDB",
      run: (sql) => duckdb.runAndReadAll(sql),
      rowsOf: (reader) => reader.getRowsJS(),
      digestOf: async (_reader, sql, fields) => (await duckdb.runAndReadAll(digestSql(sql, fields))).getRowsJS(),
    },
    {
      key: "arquero",
      name: "Arquero",
      run: (build) => build().reify(),
      rowsOf: (table) => table.objects().map(Object.values),
    },
    { key: "spark", name: "Spark", ...throughArrow },
  ];
  const close = () => {
    cluster?.sql("uncache table if exists x");
    cluster?.stop();
    spark.stop();
    duckdb.closeSync();
    database.closeSync();
  };
  return { handles: { spark, duckdb, openCluster }, engines, close };
}

function arrowRows(table) {
  const plain = (value) => (value?.toArray ? [...value] : value);
  const columns = Array.from({ length: table.numCols }, (_, i) => Array.from(table.getChildAt(i), plain));
  return Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row]));
}
