// Asks real Spark for the answers of the DataFrame cases: `npm run record:frames [REGEXP]`.
import { readFileSync, writeFileSync } from "node:fs";
import { SparkSession } from "../index.js";
import { TOPICS } from "./cases/frames/index.js";
import { outcomesOf } from "./probes.js";

const PATH = "conformance/cases/frames/answers.json";

const filter = new RegExp(process.argv[2] ?? "");
const earlier = JSON.parse(readFileSync(PATH, "utf8"));
const spark = SparkSession.builder()
  .remote(process.env.SPARK_REMOTE ?? "sc://127.0.0.1:15002")
  .create();
const answers = Object.entries(TOPICS).map(([name, topic]) => [
  name,
  filter.test(name) ? outcomesOf(topic, spark, true) : earlier[name],
]);
spark.stop();
writeFileSync(PATH, `${JSON.stringify(Object.fromEntries(answers), null, 2)}\n`);
