import { startServer, stopServer } from "../../../scripts/spark/server.mjs";

/** A server that was running already is left running. */
export default async function setup() {
  if (await startServer()) return () => stopServer();
}
