// A cube, windows, a join and sorts.
import { count, fileOf, groupByFile, loadTable, manyKeys, sqlQuery } from "../data.mjs";

const sliding = (column) =>
  `select id, sum(${column}) over (partition by id4 order by id rows between 99 preceding and current row) from x`;

/** Each with the most that it may take of DuckDB's time, and the column that it is sorted by. */
const QUERIES = [
  ["Cube of three columns", 1, "select id1, id4, v2, count(*), sum(v1), avg(v3) from x group by cube (id1, id4, v2)"],
  ["100-row sliding sum of integers", 1, sliding("v2")],
  ["100-row sliding sum of doubles", 1, sliding("v3")],
  ["Rank", 1, "select id, rank() over (partition by id4 order by v3) from x"],
  ["Join", 1.5, "select id, v3, label, weight from x join small on x.id6 = small.id6"],
  ["Join, small side first", 1.5, "select id, v3, label, weight from small join x on x.id6 = small.id6"],
  ["Full sort", 1.5, "select id, id1, v3 from x order by v3", "v3"],
  ["Top 100", 1.5, "select id, id1, v3 from x order by v3 desc, id limit 100"],
];

export async function load(handles, options) {
  const { rows } = options;
  const keys = manyKeys(rows);
  const small = `select (i + 1)::int id6, 'id' || i % 1000 "label", hash(i) % 1000 / 8 weight from range(${keys}) t(i) order by hash(i)`;
  await loadTable(handles, "x", await groupByFile(handles.duckdb, options, rows, "numbered"));
  await loadTable(handles, "small", await fileOf(handles.duckdb, options, `small-${keys}.parquet`, small));
  return {
    title: `Operators: ${count(rows)} rows, joined to ${count(keys)}`,
    queries: QUERIES.map(([name, , sql, sortedBy]) => ({ ...sqlQuery(handles, name, sql), sortedBy })),
    targets: (results) => QUERIES.map(([name, most]) => results.atMost(name, most, results.ratio(name))),
  };
}
