// Each engine loads the group-by table and answers the ten questions in a process of its own, with Node's default heap.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { count, groupByFile } from "../data.mjs";

const SCRIPT = fileURLToPath(new URL("../peak-process.mjs", import.meta.url));

export async function load({ duckdb }, options) {
  const path = await groupByFile(duckdb, options, options.rows, "plain");
  const peakOf = (engine) => Number(execFileSync(process.execPath, [SCRIPT, engine, path, String(options.threads)]));
  const [ours, theirs] = [peakOf("sparklet"), peakOf("duckdb")];
  const megabytes = (kilobytes) => `${count(Math.round(kilobytes / 1024))} MB`;
  return {
    title: `Peak memory of the group-by run: Sparklet ${megabytes(ours)}, DuckDB ${megabytes(theirs)}`,
    queries: [],
    targets: (results) => [results.atMost("Peak memory on the group-by run", 1.5, ours / theirs)],
  };
}
