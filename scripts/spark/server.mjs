// A local Spark Connect server for tests. SPARKLET_SPARK_PORT changes its port.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, fetchSpark, HOST, isListening, startJvm, stopJvm } from "./jvm.mjs";

export const PORT = Number(process.env.SPARKLET_SPARK_PORT ?? 15002);
export const REMOTE = `sc://${HOST}:${PORT}`;

const pidFile = (port) => join(CACHE, `server-${port}.pid`);

/** Returns false when a server is listening there already. */
export async function startServer({ port = PORT, settings = {}, env } = {}) {
  if (await isListening(port)) return false;
  fetchSpark();
  const warehouse = join(CACHE, `warehouse-${port}`);
  // The catalog does not outlive the server, and Spark refuses a new table whose folder is still there.
  rmSync(warehouse, { recursive: true, force: true });
  const pid = await startJvm({
    name: `server-${port}`,
    mainClass: "org.apache.spark.sql.connect.service.SparkConnectServer",
    options: ["-Xmx4g", "-Xss16m", "-XX:+UseParallelGC"],
    port,
    env,
    settings: {
      "spark.master": "local[2]",
      "spark.app.name": "sparklet-tests",
      "spark.ui.enabled": false,
      "spark.log.level": "ERROR",
      "spark.driver.host": HOST,
      "spark.driver.bindAddress": HOST,
      "spark.connect.grpc.binding.address": HOST,
      "spark.connect.grpc.binding.port": port,
      "spark.sql.warehouse.dir": warehouse,
      "spark.sql.shuffle.partitions": 2,
      ...settings,
    },
  });
  writeFileSync(pidFile(port), String(pid));
  return true;
}

/** Returns false when no server that `startServer` started was running. */
export async function stopServer(port = PORT) {
  if (!existsSync(pidFile(port))) return false;
  const stopped = await stopJvm(Number(readFileSync(pidFile(port), "utf8")));
  rmSync(pidFile(port));
  return stopped;
}
