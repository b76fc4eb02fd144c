// Aggregates a JSON file larger than memory with a UDAF on the SQLite backend: node bench/large-file.mjs [GIGABYTES]
import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SparkSession, udaf } from "sparklet";
import { Average } from "./averages.mjs";

const MOST_MEGABYTES = 500;
const SHOPS = 1000;
const ROWS_PER_WRITE = 10_000;

/** Writes the file, and gives each shop's mean amount. */
function generate(path, goal) {
  const totals = Array.from({ length: SHOPS }, () => ({ sum: 0, count: 0 }));
  const descriptor = openSync(path, "w");
  let [rows, bytes] = [0, 0];
  while (bytes < goal) {
    let text = "";
    for (const end = rows + ROWS_PER_WRITE; rows < end; rows++) {
      const [shop, amount] = [(rows * 7919) % SHOPS, ((rows * 104_729) % 99_991) / 100];
      totals[shop].sum += amount;
      totals[shop].count++;
      text += `{"id":${rows},"shop":"shop ${shop}","amount":${amount},"customer":{"name":"customer ${rows % 1_000_003}","member":${rows % 3 === 0}},"note":"order ${rows}, to be left with a neighbour if nobody is in"}\n`;
    }
    bytes += writeSync(descriptor, text);
  }
  closeSync(descriptor);
  return { rows, bytes, means: new Map(totals.map(({ sum, count }, shop) => [`shop ${shop}`, sum / count])) };
}

/** Runs in a process of its own, whose peak memory is then the query's. */
function aggregate(path) {
  const spark = SparkSession.builder().config("sparklet.backend", "sqlite").create();
  const means = spark.read.json(path).groupBy("shop").agg(udaf(new Average())("amount")).collect();
  spark.stop();
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: (maxRSS * 1024) / 1e6, cpu: (userCPUTime + systemCPUTime) / 1e6 };
  console.log(JSON.stringify({ means: means.map((row) => [...row]), ...usage }));
}

function main(gigabytes) {
  const folder = mkdtempSync(join(tmpdir(), "sparklet-bench-"));
  try {
    const [path, scratch] = [join(folder, "orders.json"), join(folder, "scratch")];
    mkdirSync(scratch);
    const expected = generate(path, gigabytes * 2 ** 30);
    const env = { ...process.env, TMPDIR: scratch, SQLITE_TMPDIR: scratch };
    const child = spawnSync(process.execPath, [fileURLToPath(import.meta.url), "--aggregate", path], { env });
    if (child.status !== 0) throw new Error(`The query failed: ${child.stderr}`);
    const { means, megabytes, cpu } = JSON.parse(child.stdout);
    const right = means.filter(([shop, mean]) => Math.abs(mean / expected.means.get(shop) - 1) < 1e-9).length;
    const left = readdirSync(scratch).length;
    console.log(
      `${(expected.bytes / 1e9).toFixed(2)} GB, ${expected.rows.toLocaleString("en-US")} rows, schema inferred`,
    );
    console.log(`Peak memory ${megabytes.toFixed(0)} MB (target: under ${MOST_MEGABYTES}); ${cpu.toFixed(0)} s of CPU`);
    console.log(`${right} of ${SHOPS} means are right; ${left} temporary files are left`);
    if (megabytes >= MOST_MEGABYTES || right < SHOPS || left > 0) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2] === "--aggregate") aggregate(process.argv[3]);
else main(Number(process.argv[2] ?? 4));
