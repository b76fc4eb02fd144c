// The ten group-by questions of the H2O db-benchmark (github.com/h2oai/db-benchmark), on the table `x`.
import { count, groupByFile, loadTable, manyKeys, sqlQuery } from "./data.mjs";

export const QUESTIONS = Object.entries({
  "q1 sum by id1": "select id1, sum(v1) from x group by id1",
  "q2 sum by id1, id2": "select id1, id2, sum(v1) from x group by id1, id2",
  "q3 sum, mean by id3": "select id3, sum(v1), avg(v3) from x group by id3",
  "q4 three means by id4": "select id4, avg(v1), avg(v2), avg(v3) from x group by id4",
  "q5 three sums by id6": "select id6, sum(v1), sum(v2), sum(v3) from x group by id6",
  "q6 median, deviation by id4, id5": "select id4, id5, median(v3), stddev(v3) from x group by id4, id5",
  "q7 range by id3": "select id3, max(v1) - min(v2) from x group by id3",
  "q8 largest two by id6": `select id6, v3 from (select id6, v3, row_number() over (partition by id6 order by v3 desc) place
    from x where v3 is not null) t where place <= 2`,
  "q9 correlation by id2, id4": "select id2, id4, pow(corr(v1, v2), 2) from x group by id2, id4",
  "q10 sum, count by six keys": `select id1, id2, id3, id4, id5, id6, sum(v3), count(*) from x
    group by id1, id2, id3, id4, id5, id6`,
});

export async function loadQuestions(handles, options, variant, description) {
  const { rows } = options;
  await loadTable(handles, "x", await groupByFile(handles.duckdb, options, rows, variant));
  return {
    title: `Group-by${description}: ${count(rows)} rows, 100 and ${count(manyKeys(rows))} keys`,
    queries: QUESTIONS.map(([name, sql]) => sqlQuery(handles, name, sql)),
  };
}

/** The `load` of a workload that asks the questions of a variant of the table. */
export function variantOf(variant, description) {
  return async (handles, options) => ({
    ...(await loadQuestions(handles, options, variant, `, ${description}`)),
    targets: (results) => [results.atMost(`Group-by, ${description}: geometric mean`, 1.25, results.meanRatio())],
  });
}
