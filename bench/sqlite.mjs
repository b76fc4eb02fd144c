// A table in a SQLite file, and the two ways to query it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { SparkSession } from "sparklet";
import { folderOf, manyKeys } from "./data.mjs";

/** Makes a file with a table `x<rows>` of each size, without Sparklet. The columns are those of the group-by data. */
export function openSqlite(options, sizes) {
  const path = join(folderOf(options), "tables.db");
  rmSync(path, { force: true });
  const database = new Database(path);
  let seed = 108;
  database.function("draw", (most) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return 1 + (seed % most);
  });
  for (const rows of sizes) {
    database.exec(`
      create table x${rows} (id integer primary key, id1 text, id2 text, id4 int, id6 int, v1 int, v2 int, v3 real);
      with recursive n(i) as (select 1 union all select i + 1 from n limit ${rows})
      insert into x${rows} select i, printf('id%03d', draw(100)), printf('id%03d', draw(100)), draw(100),
        draw(${manyKeys(rows)}), draw(5), draw(15), draw(1e8) / 1e6 from n`);
  }
  const spark = SparkSession.builder()
    .config("sparklet.backend", "sqlite")
    .config("sparklet.sqlite.path", path)
    .create();
  const engines = [
    {
      key: "sparklet",
      name: "Sparklet",
      run: (sql) => spark.sql(sql).collect(),
      rowsOf: (rows) => rows.map((row) => [...row]),
    },
    { key: "sqlite", name: "SQLite", run: (sql) => database.prepare(sql).raw().all(), rowsOf: (rows) => rows },
  ];
  const close = () => {
    spark.stop();
    database.close();
  };
  return { spark, engines, close };
}
