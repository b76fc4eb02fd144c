// Rewrites files of test/recorded with what a running Spark answers to their statements.
import { readFileSync, writeFileSync } from "node:fs";
import { SparkSession } from "sparklet";
import { REMOTE } from "./server.mjs";

function answer(spark, sql) {
  try {
    const df = spark.sql(sql);
    const rows = df.toHiveStrings();
    return `${df.schema.simpleString()}\n${rows.join("\n")}`;
  } catch (error) {
    if (!error.errorClass || error.errorClass.startsWith("CONNECT.")) throw error;
    // A failure that Spark gives no class is named after its Java exception.
    return /^[A-Z_\d]+(\.|$)/.test(error.errorClass) ? `ERROR ${error.errorClass.split(".")[0]}` : "ERROR";
  }
}

for (const path of process.argv.slice(2)) {
  const spark = SparkSession.builder()
    .remote(REMOTE)
    .config("spark.sql.session.timeZone", "America/Los_Angeles")
    .create();
  const statements = readFileSync(path, "utf8").match(/(?<=^> ).*/gm) ?? [];
  writeFileSync(path, statements.map((sql) => `> ${sql}\n${answer(spark, sql)}\n`).join(""));
  spark.stop();
}
