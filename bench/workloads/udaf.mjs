// An average written in JavaScript against the built-in one. DuckDB takes no such aggregate, so it runs its own each time.
import { udaf } from "sparklet";
import { Average, UntypedAverage } from "../averages.mjs";
import { count, groupByFile, loadTable, manyKeys } from "../data.mjs";

const FORMS = { avg: "avg", Aggregator: "typed_avg", UserDefinedAggregateFunction: "untyped_avg" };
const LIMITS = { Aggregator: 2, UserDefinedAggregateFunction: 3 };

export async function load({ spark, duckdb }, options) {
  const { rows } = options;
  await loadTable({ spark, duckdb }, "x", await groupByFile(duckdb, options, rows, "plain"));
  spark.udf.register(FORMS.Aggregator, udaf(new Average()));
  spark.udf.register(FORMS.UserDefinedAggregateFunction, new UntypedAverage());
  const groupings = Object.entries({ id1: "100 groups", id3: `${count(manyKeys(rows))} groups` });
  const queries = groupings.flatMap(([key, groups]) =>
    Object.entries(FORMS).map(([form, name]) => ({
      name: `${form}, ${groups}`,
      sparklet: () => spark.sql(`select ${key}, ${name}(v3) from x group by ${key}`),
      duckdb: `select ${key}, avg(v3) from x group by ${key}`,
    })),
  );
  const targets = (results) =>
    groupings.flatMap(([, groups]) =>
      Object.entries(LIMITS).map(([form, most]) => {
        const ratio = results.time(`${form}, ${groups}`) / results.time(`avg, ${groups}`);
        return results.atMost(`${form}, ${groups}`, most, ratio, "the built-in avg");
      }),
    );
  return { title: `Aggregates in JavaScript: ${count(rows)} rows`, queries, targets };
}
