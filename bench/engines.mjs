import { DuckDBInstance } from "@duckdb/node-api";
import { SparkSession } from "sparklet";

/**
 * Starts the engines; the first is the one that the others are compared with. `run` takes a query's entry under the
 * engine's `key`, plans it anew and leaves the whole result in memory, in that engine's columnar form. `rowsOf` is not timed.
 */
export async function openEngines() {
  const spark = SparkSession.builder().config("sparklet.backend", "memory").create();
  const database = await DuckDBInstance.create(":memory:");
  const duckdb = await database.connect();
  const engines = [
    {
      key: "sparklet",
      name: "Sparklet",
      run: (build) => build().toArrow(),
      rowsOf: arrowRows,
    },
    {
      key: "duckdb",
      name: "DuckDB",
      run: (sql) => duckdb.runAndReadAll(sql),
      rowsOf: (reader) => reader.getRowsJS(),
    },
    {
      key: "arquero",
      name: "Arquero",
      run: (build) => build().reify(),
      rowsOf: (table) => table.objects().map(Object.values),
    },
  ];
  const close = () => {
    spark.stop();
    duckdb.closeSync();
    database.closeSync();
  };
  return { handles: { spark, duckdb }, engines, close };
}

function arrowRows(table) {
  const plain = (value) => (value?.toArray ? [...value] : value);
  const columns = Array.from({ length: table.numCols }, (_, i) => Array.from(table.getChildAt(i), plain));
  return Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row]));
}
