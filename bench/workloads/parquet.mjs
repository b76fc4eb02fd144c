// Scans of a Parquet file that DuckDB writes. Neither engine keeps decoded columns from one run to the next.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROWS = 1_000_000;

const QUERIES = {
  "one column": "sum(price)",
  "numbers and times": "max(id), sum(quantity), sum(price), max(year(sold))",
  "repeated strings": "max(country), max(product)",
  "distinct strings": "max(reference)",
  "every column": "max(id), sum(quantity), sum(price), max(year(sold)), max(country), max(product), max(reference)",
};

export async function load({ spark, duckdb }) {
  const folder = mkdtempSync(join(tmpdir(), "sparklet-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  const path = join(folder, "orders.parquet");
  await duckdb.run(
    `copy (select i id, (hash(i) % 100)::int quantity, (hash(i, 1) % 1000000) / 100 price,
      timestamp '2024-01-01' + to_seconds(i * 7) sold, 'country ' || hash(i, 2) % 40 country,
      'product ' || hash(i, 3) % 4000 product, 'R' || hash(i, 4) % 10000000000 reference from range(${ROWS}) t(i)) to $1`,
    [path],
  );
  spark.conf.set("sparklet.read.cacheBytes", "0");
  const queries = Object.entries(QUERIES).map(([name, columns]) => ({
    name,
    sparklet: () => spark.sql(`select ${columns} from parquet.\`${path}\``),
    duckdb: `select ${columns} from '${path}'`,
  }));
  return { title: `Parquet: ${ROWS.toLocaleString("en-US")} rows of 7 columns, read from the file each time`, queries };
}
