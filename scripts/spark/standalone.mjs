// A standalone Spark master, two workers and a Connect server, each a process of its own on loopback.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, fetchSpark, HOST, isListening, startJvm, stopJvm } from "./jvm.mjs";
import { startServer, stopServer } from "./server.mjs";

const [MASTER_PORT, SERVER_PORT] = [17077, 17080];
const WORKER_PORTS = [17078, 17079];
const MASTER = `spark://${HOST}:${MASTER_PORT}`;

/** Starts the cluster, hands it to `use`, and stops it. */
export async function withStandaloneCluster(use) {
  for (const port of [MASTER_PORT, ...WORKER_PORTS, SERVER_PORT]) {
    if (await isListening(port)) throw new Error(`The cluster needs port ${port}, which is in use.`);
  }
  fetchSpark();
  // A worker finds its executors' jars in SPARK_HOME, if that looks like a release.
  writeFileSync(join(CACHE, "RELEASE"), "");
  const env = { SPARK_HOME: CACHE, SPARK_SCALA_VERSION: "2.13" };
  const started = [];
  const start = async (name, mainClass, port, more = []) => {
    const args = ["--host", HOST, "--port", String(port), "--webui-port", "0", ...more];
    const settings = { "spark.master.rest.enabled": false };
    const pid = await startJvm({ name, mainClass, args, options: ["-Xmx512m"], settings, port, env });
    started.push(pid);
    return pid;
  };
  // The JVMs outlive this process, so Ctrl-C has to stop them too.
  const stop = async () => {
    await stopServer(SERVER_PORT);
    for (const pid of started.toReversed()) await stopJvm(pid);
  };
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop().then(() => process.exit(1)));
  try {
    await start("master", "org.apache.spark.deploy.master.Master", MASTER_PORT);
    const workers = [];
    for (const port of WORKER_PORTS) {
      const folder = join(CACHE, `worker-${port}`);
      rmSync(folder, { recursive: true, force: true });
      const args = ["--cores", "1", "--memory", "1g", "--work-dir", folder, MASTER];
      workers.push({ folder, pid: await start(`worker-${port}`, "org.apache.spark.deploy.worker.Worker", port, args) });
    }
    const settings = {
      "spark.master": MASTER,
      "spark.log.level": "WARN",
      "spark.cores.max": WORKER_PORTS.length,
      "spark.scheduler.minRegisteredResourcesRatio": 1,
      "spark.scheduler.maxRegisteredResourcesWaitingTime": "180s",
    };
    await startServer({ port: SERVER_PORT, settings, env });
    await use({ remote: `sc://${HOST}:${SERVER_PORT}`, workers, serverLog: join(CACHE, `server-${SERVER_PORT}.log`) });
  } finally {
    await stop();
  }
}
