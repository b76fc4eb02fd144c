import { Worker } from "node:worker_threads";

/**
 * Signal handlers run on the main thread, which is busy for as long as an action lasts. So a thread of its own
 * waits inside `vm`, which Ctrl-C can break into, and only while an operation is open.
 */
const WATCHER = `
const { parentPort, workerData: armed } = require("node:worker_threads");
const { runInNewContext } = require("node:vm");
try {
  for (;;) {
    Atomics.wait(armed, 0, 0);
    runInNewContext("Atomics.wait(armed, 0, 1)", { armed }, { breakOnSigint: true });
  }
} catch {
  parentPort.postMessage("interrupted");
}`;

/** Calls `onInterrupt` at a Ctrl-C that comes while `armed[0]` is 1. The process does not end by itself then. */
export function watchForInterrupt(armed: Int32Array, onInterrupt: () => void): void {
  new Worker(WATCHER, { eval: true, workerData: armed, execArgv: [] }).on("message", onInterrupt).unref();
}
