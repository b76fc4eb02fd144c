import { REMOTE, startServer, stopServer } from "./server.mjs";

try {
  if (process.argv[2] === "stop") console.log((await stopServer()) ? "Spark has stopped." : "Spark was not running.");
  else console.log(`${(await startServer()) ? "Spark is ready" : "A server is running already"} at ${REMOTE}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
