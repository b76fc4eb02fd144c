// The SQLite backend on an existing table, beside the same SQL run by better-sqlite3.
import { count } from "../data.mjs";
import { openSqlite } from "../sqlite.mjs";

const over = (call, window) => `select count(w), max(w) from (select ${call} over (${window}) w from $x) t`;

const QUERIES = Object.entries({
  "Sum by one key": "select id1, sum(v1) from $x group by id1",
  "Sum by two keys": "select id1, id2, sum(v1) from $x group by id1, id2",
  "Mean of integers": "select id4, avg(v1), avg(v2) from $x group by id4",
  "Range by many keys": "select id6, max(v3) - min(v3), count(*) from $x group by id6",
  "Filter, count distinct": "select id1, count(distinct id4) from $x where v2 > 5 group by id1",
  "Sum of doubles": "select id1, sum(v3) from $x group by id1",
  "Top two by rank":
    "select id6, v3 from (select id6, v3, rank() over (partition by id6 order by v3 desc) r from $x) t where r <= 2",
  "Running sum": over("sum(v1)", "partition by id4 order by id"),
  Lag: over("lag(v3)", "partition by id1 order by id"),
  "Sliding sum": over("sum(v1)", "partition by id4 order by id rows between 99 preceding and current row"),
  "Running mean of doubles": over("avg(v3)", "partition by id4 order by id"),
  "Sliding sum of doubles": over("sum(v3)", "partition by id4 order by id rows between 99 preceding and current row"),
});

export function load(_handles, options) {
  const rows = Math.ceil(options.rows / 10);
  const { engines, close } = openSqlite(options, [rows]);
  const queries = QUERIES.map(([name, template]) => {
    const sql = template.replaceAll("$x", `x${rows}`);
    return { name, sparklet: sql, sqlite: sql };
  });
  const targets = (results) =>
    QUERIES.map(([name]) => results.atMost(`On SQLite: ${name}`, 1.25, results.ratio(name, "sqlite"), "plain SQL"));
  return { title: `SQLite backend: an existing table of ${count(rows)} rows`, queries, targets, engines, close };
}
