// Runs each workload in bench/workloads on Sparklet and its peers, checks that they agree, and prints the times.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { openEngines } from "./engines.mjs";
import { measure } from "./measure.mjs";
import { printResults, printTargets } from "./report.mjs";
import { Results } from "./targets.mjs";

const FOLDER = new URL("workloads/", import.meta.url);
const WORKLOADS = readdirSync(FOLDER).map((file) => file.replace(/\.mjs$/, ""));

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .options({
    data: {
      type: "string",
      default: fileURLToPath(new URL("../../shared/data", import.meta.url)),
      defaultDescription: "../shared/data",
      describe: "The folder that holds retail/",
    },
    workload: { type: "array", choices: WORKLOADS, default: WORKLOADS, describe: "The workloads to run" },
    only: { type: "string", default: "", describe: "Run the queries whose names contain this" },
    rows: { type: "number", default: 10_000_000, describe: "Rows of the generated table; reading takes a tenth" },
    runs: { type: "number", default: 5, describe: "Timed runs of each query" },
    seconds: { type: "number", default: 1, describe: "An engine stops repeating a query after this long" },
    threads: { type: "number", default: availableParallelism(), describe: "Threads of Sparklet and of DuckDB" },
    spark: { type: "boolean", default: true, describe: "Use the server of `npm run spark:start` if it is running" },
    keep: { type: "string", normalize: true, describe: "A folder in which to keep and find the generated files" },
  })
  .check((given) => {
    const bad = ["rows", "runs", "seconds", "threads"].find(
      (name) => !(Number.isInteger(given[name]) && given[name] > 0),
    );
    return bad ? `--${bad} must be a whole number above 0.` : true;
  })
  .version(false)
  .strict()
  .parseSync();

const machine = `${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`Node ${process.version}, ${machine}; ${options.threads} threads; medians of up to ${options.runs} runs`);
const verdicts = [];
for (const name of options.workload) {
  const workload = await import(new URL(`${name}.mjs`, FOLDER));
  const { handles, engines: usual, close } = await openEngines(options);
  let loaded;
  try {
    loaded = await workload.load(handles, options);
    const { title, queries, targets, engines = usual } = loaded;
    const results = [];
    for (const query of queries.filter((query) => query.name.includes(options.only))) {
      results.push(await measure(query, engines, options));
    }
    printResults(title, engines, results);
    // A mean over some of the queries would say nothing about its target.
    if (targets && !options.only) verdicts.push(...targets(new Results(results)));
    if (results.some(({ disagreements }) => disagreements.length > 0)) process.exitCode = 1;
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  } finally {
    loaded?.close?.();
    close();
  }
}
if (verdicts.length > 0) printTargets(verdicts);
