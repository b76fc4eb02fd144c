// Writes ids 10 to 15, and kills itself before the nth rename or, for 0, in the middle of the rows.
import fs from "node:fs";
import { SparkSession, udf } from "sparklet";

const [path, mode, nth] = process.argv.slice(2);
const die = () => process.kill(process.pid, "SIGKILL");
const { renameSync } = fs;
let renames = 0;
fs.renameSync = (from, to) => (++renames === Number(nth) ? die() : renameSync(from, to));

const fatal = udf((id) => (nth === "0" && id === 15 ? die() : id), "long");
const df = SparkSession.builder().create().range(10, 16);
df.select(fatal(df.col("id")).as("id"), df.col("id").mod(3).as("p"))
  .write.mode(mode)
  .partitionBy("p")
  .json(path);
