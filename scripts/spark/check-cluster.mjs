// Runs examples/retail.ts on a standalone cluster, then again while one of its two workers is stopped.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { stopJvm } from "./jvm.mjs";
import { withStandaloneCluster } from "./standalone.mjs";

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const EXPECTED = readFileSync(path("test/fixtures/examples/retail.txt"), "utf8");

function runRetail(remote) {
  const args = ["run", path("examples/retail.ts"), path("../shared/data/retail"), "--conf", `spark.remote=${remote}`];
  return promisify(execFile)(process.execPath, [path("dist/cli/main.js"), ...args]);
}

/** How many tasks a worker's executors have begun, by their logs. */
function tasksOf({ folder }) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith("stderr"))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").match(/Running task/g) ?? []).length;
}

await withStandaloneCluster(async ({ remote, workers, serverLog }) => {
  assert.equal((await runRetail(remote)).stdout, EXPECTED);
  const shares = workers.map(tasksOf);
  assert.ok(!shares.includes(0), "One worker ran no task.");
  console.log(`Two workers gave the expected answers, in ${shares.join(" and ")} tasks.`);

  const [victim] = workers;
  const run = runRetail(remote);
  const stopMidway = async () => {
    await once(run.child.stdout, "data");
    const before = tasksOf(victim);
    while (run.child.exitCode === null && tasksOf(victim) < before + 2) await sleep(50);
    await stopJvm(victim.pid);
  };
  const [{ stdout }] = await Promise.all([run, stopMidway()]);
  assert.equal(stdout, EXPECTED);
  const lost = readFileSync(serverLog, "utf8").match(/Lost task/g)?.length;
  assert.ok(lost, "The worker stopped between tasks, which proves nothing. Run this again.");
  console.log(`The answers were the same with a worker stopped midway. Tasks that Spark lost and ran again: ${lost}.`);
});
