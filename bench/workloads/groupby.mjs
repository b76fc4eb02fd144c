import * as aq from "arquero";
import { loadQuestions } from "../h2o.mjs";

const { op } = aq;

export async function load({ spark, duckdb, openCluster }, options) {
  const cluster = await openCluster();
  const { title, queries } = await loadQuestions({ spark, duckdb, cluster }, options, "plain", "");
  const table = arqueroTable(spark);
  // Arquero needs many seconds for each of the later questions, and more than the default heap for the last.
  const forms = [
    () => table.groupby("id1").rollup({ v1: op.sum("v1") }),
    () => table.groupby("id1", "id2").rollup({ v1: op.sum("v1") }),
    () => table.groupby("id3").rollup({ v1: op.sum("v1"), v3: op.mean("v3") }),
    () => table.groupby("id4").rollup({ v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
    () => table.groupby("id6").rollup({ v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
  ];
  for (const [i, form] of forms.entries()) queries[i].arquero = form;
  const targets = (results) => [
    results.atMost("Group-by: geometric mean", 1, results.meanRatio()),
    results.atMost("Group-by: worst question", 2, results.worstRatio()),
    results.fasterThanSpark("Group-by: geometric mean", 3),
  ];
  return { title, queries, targets };
}

function arqueroTable(spark) {
  const numbers = (expr) => spark.sql(`select ${expr} from x`).toArrow().getChildAt(0).toArray();
  const labels = (name, digits) => {
    const known = [];
    return Array.from(numbers(`int(substr(${name}, 3))`), (key) => {
      known[key] ??= `id${String(key).padStart(digits, "0")}`;
      return known[key];
    });
  };
  const plain = ["id4", "id6", "v1", "v2", "v3"].map((name) => [name, numbers(name)]);
  return aq.table({
    id1: labels("id1", 3),
    id2: labels("id2", 3),
    id3: labels("id3", 10),
    ...Object.fromEntries(plain),
  });
}
