import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { MESSAGES } from "../../../adapters/connect/protocol/messages.ts";

const SELF_SIGNED = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost
  -addext subjectAltName=DNS:localhost -keyout key.pem -out certificate.pem`;

/** Starts mock-server.js on two ports, one of them with TLS and a new certificate. */
export async function startMock() {
  const folder = mkdtempSync(join(tmpdir(), "sparklet-tls-"));
  execFileSync("openssl", SELF_SIGNED.split(/\s+/), { cwd: folder, stdio: "ignore" });
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => readFileSync(join(folder, name), "utf8"));
  const workerData = { messages: MESSAGES, key, certificate };
  const worker = new Worker(new URL("mock-server.js", import.meta.url), { workerData, execArgv: [] });
  const [ports] = await once(worker, "message");
  return {
    ...ports,
    certificatePath: join(folder, "certificate.pem"),
    /** The calls that have come from this user id. */
    async callsOf(user) {
      const { port1, port2 } = new MessageChannel();
      worker.postMessage(port2, [port2]);
      const [log] = await once(port1, "message");
      port1.close();
      return log.filter((call) => call.user === user);
    },
    async stop() {
      await worker.terminate();
      rmSync(folder, { recursive: true });
    },
  };
}
