// The queries of scaling.mjs on the SQLite backend.
import { udaf } from "sparklet";
import { Average } from "../averages.mjs";
import { count } from "../data.mjs";
import { openSqlite } from "../sqlite.mjs";
import { QUERIES, scalingTargets } from "./scaling.mjs";

export function load(_handles, options) {
  const short = Math.ceil(options.rows / 100);
  const sizes = [short, short * 10];
  const { spark, engines, close } = openSqlite(options, sizes);
  spark.udf.register("typed_avg", udaf(new Average()));
  const queries = QUERIES.flatMap(([name, , template]) =>
    sizes.map((rows) => {
      const sql = template.replaceAll("$x", `x${rows}`);
      // SQLite by itself runs a correlated subquery once per row, so its answer comes from a join.
      const plain = sql
        .replace("typed_avg", "avg")
        .replace(/where v3 > \(.*/, `join (select id6, avg(v3) m from x${rows} group by id6) using (id6) where v3 > m`);
      return { name: `${name}, ${count(rows)}`, sparklet: sql, sqlite: plain };
    }),
  );
  const targets = scalingTargets("Ten times the rows on SQLite", sizes);
  return { title: `Scaling on SQLite: ${sizes.map(count).join(" and ")} rows`, queries, targets, engines, close };
}
