// Actions block the main thread, and with it timers and signal handlers. This thread draws progress and takes Ctrl-C.
import { parentPort, workerData } from "node:worker_threads";
import { Board, Guard, type MonitorData } from "./board.js";
import { breakable } from "./breakable.js";
import { Progress } from "./progress.js";

const TICK_MILLISECONDS = 100;
/** How long the engine has to reach a checkpoint and clean up. */
const GRACE_MILLISECONDS = 3000;
const STUCK = "This step cannot be stopped. Wait, or press Ctrl-C to leave the shell.";

const { memory, draws, isShell } = workerData as MonitorData;
const board = new Board(memory);
const progress = new Progress(board, draws);

function keepDrawing(round: number, milliseconds: number, notice?: string): void {
  for (const end = performance.now() + milliseconds; board.get("armed") === round && performance.now() < end; ) {
    progress.update(notice);
    board.waitWhile("armed", round, TICK_MILLISECONDS);
  }
}

/** Draws until the round or the time is over. Returns whether Ctrl-C came first. */
function watch(round: number, milliseconds: number, notice?: string): boolean {
  if (board.get("armed") !== round) return false;
  const finished = breakable(() => keepDrawing(round, milliseconds, notice));
  progress.release();
  return !finished;
}

function send(signal: NodeJS.Signals, round: number): void {
  progress.update("");
  process.kill(process.pid, signal);
  board.waitWhile("armed", round, 1000);
}

function stopProcess(round: number): void {
  // Nothing here holds the signal any longer, so a second Ctrl-C ends the process at once.
  if (progress.isBusy()) keepDrawing(round, GRACE_MILLISECONDS, "Stopping...");
  if (board.get("armed") === round) send("SIGINT", round);
}

function stopEntry(round: number): void {
  watch(round, progress.isBusy() ? GRACE_MILLISECONDS : TICK_MILLISECONDS, "Stopping...");
  if (board.get("armed") === round && board.swap("guard", Guard.on, Guard.breaking)) {
    // The signal now goes to the main thread's own `breakable`.
    send("SIGINT", round);
  }
  if (watch(round, Number.POSITIVE_INFINITY, STUCK)) send("SIGTERM", round);
}

for (;;) {
  const round = board.get("armed");
  if (round === 0) {
    if (!isShell) progress.update();
    board.waitWhile("armed", 0, isShell ? Number.POSITIVE_INFINITY : TICK_MILLISECONDS);
    continue;
  }
  board.set("watching", 1);
  if (watch(round, Number.POSITIVE_INFINITY)) {
    board.set("interrupted", 1);
    parentPort?.postMessage(round);
    (isShell ? stopEntry : stopProcess)(round);
  }
  board.set("watching", 0);
}
