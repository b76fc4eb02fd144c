// Runs each workload in bench/workloads on Sparklet and its peers, checks that they agree, and prints the times.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { openEngines } from "./engines.mjs";
import { measure } from "./measure.mjs";
import { printResults } from "./report.mjs";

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
    runs: { type: "number", default: 11, describe: "Timed runs of each query" },
  })
  .check(({ runs }) => (Number.isInteger(runs) && runs > 0) || "--runs must be a whole number above 0.")
  .version(false)
  .strict()
  .parseSync();

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; medians of ${options.runs} runs`);
for (const name of options.workload) {
  const workload = await import(new URL(`${name}.mjs`, FOLDER));
  const { handles, engines, close } = await openEngines();
  try {
    const { title, queries } = await workload.load(handles, options);
    const results = [];
    for (const query of queries.filter((query) => query.name.includes(options.only))) {
      results.push(await measure(query, engines, options.runs));
    }
    printResults(title, engines, results);
    if (results.some(({ disagreements }) => disagreements.length > 0)) process.exitCode = 1;
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  } finally {
    close();
  }
}
