import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { HOST } from "../../scripts/spark/jvm.mjs";
import { PORT, REMOTE } from "../../scripts/spark/server.mjs";
import { outcomeOf } from "../support/cli.js";
import { startScript } from "../support/connect/script.js";
import { useFiles } from "../support/files.js";

const { folder } = useFiles();

it("a result is whole though its connection is cut again and again", async () => {
  let cuts = 0;
  const proxy = createServer((client) => {
    const server = connect(PORT, HOST);
    let bytes = 0;
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      from
        .on("error", () => {})
        .on("close", () => to.destroy())
        .pipe(to);
    }
    server.on("data", (chunk) => {
      bytes += chunk.length;
      if (bytes < 15e6 || client.destroyed) return;
      cuts++;
      client.destroy();
    });
  }).listen(0, HOST);
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  const body = `let count = 0;
for (const row of spark.sql("SELECT id, rpad(id, 100, '.') FROM range(0, 600000, 1, 6)").toLocalIterator()) {
  if (row.get(0) !== count++) throw new Error("out of place");
}
console.log(count);`;
  const outcome = await outcomeOf(startScript(`sc://${HOST}:${proxy.address().port}`, body));
  expect(outcome).toEqual({ status: 0, stdout: "600000\n", stderr: "" });
  expect(cuts).toBeGreaterThan(2);
});

it("Ctrl-C stops the job on Spark", async () => {
  // Spark keeps _temporary for as long as a write runs. This one would take hours.
  const path = join(folder({}), "out");
  const sql = "SELECT java_method('java.lang.Thread', 'sleep', 20L) AS s FROM range(0, 1000000, 1, 1)";
  const child = startScript(REMOTE, `spark.sql(${JSON.stringify(sql)}).write.json(${JSON.stringify(path)})`);
  onTestFinished(() => child.kill("SIGINT"));
  const outcome = outcomeOf(child);
  const wait = { timeout: 120_000, interval: 200 };
  await expect.poll(() => readdirSync(path, { recursive: true }).join(), wait).toContain("part-");
  child.kill("SIGINT");
  expect([(await outcome).stderr, child.signalCode]).toEqual(["", "SIGINT"]);
  await expect.poll(() => existsSync(join(path, "_temporary")), wait).toBe(false);
});
