// Each file in test/recorded holds statements and what Apache Spark 4.1 answered, in zone America/Los_Angeles:
// a line "> SQL", then either the schema and the rows as spark-sql prints them, or "ERROR" and the error class.
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";

const FOLDER = new URL("../recorded/", import.meta.url);

export const RECORDED_FILES = readdirSync(FOLDER).filter((name) => name.endsWith(".txt"));

/** Runs a file's statements in order, and reports every answer that is not Spark's. */
export function replay(spark, file) {
  const entries = readFileSync(new URL(file, FOLDER), "utf8").split(/^> /m).slice(1);
  expect(entries).not.toEqual([]);
  for (const entry of entries) {
    const [sql, head, ...rows] = entry.replace(/\n$/, "").split("\n");
    const got = answer(spark, sql);
    if (/^\s*set\b/i.test(sql) && !head.startsWith("ERROR")) {
      expect.soft(got.error, sql).toBeUndefined();
    } else if (head.startsWith("ERROR")) {
      // Spark has no lasting class for some errors; then any error of ours will do, short of not knowing the feature.
      const classed = /^ERROR [A-Z]/.test(head);
      if (classed) expect.soft(`ERROR ${got.error?.errorClass?.split(".")[0]}`, sql).toBe(head);
      else expect.soft(got.error?.errorClass ?? "", sql).toMatch(/^(?!NOT_IMPLEMENTED|INTERNAL_ERROR)./);
    } else {
      const arrange = (lines) => (/order by(?:[^()]|\([^()]*\))*$/i.test(sql) ? lines : lines.toSorted());
      const lines = got.error ? [got.error.message] : [got.schema, ...arrange(got.rows.join("\n").split("\n"))];
      expect.soft(lines, sql).toEqual([head, ...arrange(rows)]);
    }
  }
}

function answer(spark, sql) {
  try {
    const df = spark.sql(sql);
    return { rows: df.toHiveStrings(), schema: df.schema.simpleString() };
  } catch (error) {
    return { error };
  }
}
