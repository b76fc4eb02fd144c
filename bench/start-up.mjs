// Times a whole process that reads four JSON rows and shows a UDAF's result, beside one that does nothing.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const RUNS = 31;
const SCRIPT = `
import { Aggregator, Encoders, SparkSession, udaf } from ${JSON.stringify(import.meta.resolve("sparklet"))};
class Mean extends Aggregator {
  zero() { return { sum: 0, count: 0 }; }
  reduce(b, x) { b.sum += x; b.count++; return b; }
  merge(a, b) { return { sum: a.sum + b.sum, count: a.count + b.count }; }
  finish(b) { return b.sum / b.count; }
  bufferEncoder() { return Encoders.product(); }
  outputEncoder() { return Encoders.DOUBLE(); }
}
const spark = SparkSession.builder().getOrCreate();
spark.read.json("pay.json").createOrReplaceTempView("pay");
spark.udf.register("my_mean", udaf(new Mean()));
spark.sql("SELECT my_mean(amount) FROM pay").show();`;

const cwd = mkdtempSync(join(tmpdir(), "sparklet-bench-"));
// Extra certificates slow every start of Node, which would flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function timed(args, expected) {
  const start = performance.now();
  const printed = execFileSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  if (!printed.includes(expected)) throw new Error(`The script printed ${printed}`);
  return performance.now() - start;
}

try {
  writeFileSync(join(cwd, "job.mjs"), SCRIPT);
  writeFileSync(join(cwd, "pay.json"), [1, 2, 3, 4].map((amount) => `{"amount":${amount}}\n`).join(""));
  const pairs = Array.from({ length: RUNS }, () => [timed(["job.mjs"], "2.5|"), timed(["-e", "0"], "")]);
  const [script, bare] = [0, 1].map((side) => pairs.map((pair) => pair[side]).sort((a, b) => a - b)[RUNS >> 1]);
  console.log(`${script.toFixed(0)} ms, against ${bare.toFixed(0)} ms for node -e 0: ${(script / bare).toFixed(2)}x`);
} finally {
  rmSync(cwd, { recursive: true });
}
