import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";
import { currentObserver, type Observer, setObserver } from "../../core/activity.js";
import { Board, Guard, Holder, type MonitorData } from "./board.js";
import { breakable } from "./breakable.js";

/** With no progress to draw, a short run is spared the start of a thread. */
const START_AFTER_MILLISECONDS = 200;

/** Thrown through the engine at Ctrl-C, so that each layer cleans up. */
export class Interrupted extends Error {
  override name = "Interrupted";
  override message = "Stopped by Ctrl-C.";
}

/** The main thread's end of the monitor. */
export class Monitor implements Observer {
  readonly #board = new Board();
  readonly #draws = isatty(2) && process.env.TERM !== "dumb";
  #worker: Worker | undefined;
  #firstWork: number | undefined;
  #round = 0;
  #onInterrupt = () => {};

  private constructor(private readonly isShell: boolean) {
    setObserver(this);
    if (this.#draws) this.#shareTerminal();
  }

  /** From now on, Ctrl-C stops what the engine does, lets it clean up, and ends the process. */
  static forProcess(): void {
    const monitor = new Monitor(false);
    monitor.#arm();
    monitor.#onInterrupt = Monitor.exitIfInterrupted;
    // A script that listens for the signal has chosen to deal with it.
    (process as NodeJS.EventEmitter).prependListener("newListener", (event) => event === "SIGINT" && monitor.#disarm());
    process.on("beforeExit", Monitor.exitIfInterrupted);
  }

  /** Ctrl-C stops only what `runEntry` runs. */
  static forShell(): Monitor {
    const monitor = new Monitor(true);
    monitor.#start();
    return monitor;
  }

  checkpoint(rows: number, bytes: number): void {
    if (!this.#worker) this.#startWhenDue();
    this.#board.totals[0] += rows;
    this.#board.totals[1] += bytes;
    if (this.#board.beat()) throw new Interrupted();
  }

  track(change: 1 | -1): void {
    if (!this.#worker) this.#startWhenDue();
    this.#board.add("depth", change);
  }

  claimInterrupts(): boolean {
    this.#start();
    return this.#board.get("armed") !== 0;
  }

  /** Ends the process by the signal itself, which tells a calling script to stop too. */
  static exitIfInterrupted(): void {
    const monitor = currentObserver();
    if (!(monitor instanceof Monitor) || !monitor.#board.get("interrupted")) return;
    monitor.#disarm();
    process.once("exit", () => process.kill(process.pid, "SIGINT"));
    process.exit(130);
  }

  /** Runs an entry of the shell. It rejects with `Interrupted` at Ctrl-C, even if the entry reaches no checkpoint. */
  async runEntry(entry: () => Promise<void> | void): Promise<void> {
    const board = this.#board;
    let pending: Promise<void> | void;
    this.#worker?.ref();
    try {
      const finished = breakable(() => {
        board.set("guard", Guard.on);
        this.#arm();
        try {
          pending = entry();
        } finally {
          // A signal that is on its way must arrive while it still ends only the entry.
          if (!board.swap("guard", Guard.on, Guard.off)) board.waitWhile("guard", Guard.breaking, 1000);
        }
      });
      if (!finished) throw new Interrupted();
      await new Promise<void>((resolve, reject) => {
        this.#onInterrupt = () => reject(new Interrupted());
        Promise.resolve(pending).then(resolve, reject);
      });
    } catch (error) {
      // A reader or a user's function may have wrapped it on the way up.
      throw board.get("interrupted") ? new Interrupted() : error;
    } finally {
      this.#disarm();
      this.#worker?.unref();
      for (const cell of ["guard", "depth", "interrupted"] as const) board.set(cell, 0);
    }
  }

  #arm(): void {
    this.#board.set("armed", ++this.#round);
  }

  #disarm(): void {
    this.#board.set("armed", 0);
    this.#board.waitWhile("watching", 1, 2000);
  }

  #startWhenDue(): void {
    this.#firstWork ??= performance.now();
    if (this.#draws || performance.now() - this.#firstWork > START_AFTER_MILLISECONDS) this.#start();
  }

  #start(): void {
    if (this.#worker) return;
    const workerData: MonitorData = { memory: this.#board.memory, draws: this.#draws, isShell: this.isShell };
    const script = new URL("./cli/monitor/worker.js", import.meta.resolve("sparklet"));
    this.#worker = new Worker(script, { workerData, execArgv: [] });
    this.#worker.on("message", (round) => round === this.#board.get("armed") && this.#onInterrupt()).unref();
  }

  /** Takes the progress line off the screen before anything else is printed. */
  #shareTerminal(): void {
    const board = this.#board;
    const hold = () => {
      while (!board.swap("terminal", Holder.nobody, Holder.main) && board.get("terminal") !== Holder.main) {
        board.waitWhile("terminal", Holder.monitor, 50);
      }
      board.draw("");
    };
    for (const stream of [process.stdout, process.stderr]) {
      stream.write = new Proxy(stream.write, {
        apply(write, _, args: [chunk: string | Uint8Array]) {
          hold();
          board.add("outputs", 1);
          const last = args[0]?.at?.(-1);
          if (stream.isTTY && last !== undefined) board.set("midLine", Number(last !== "\n" && last !== 0x0a));
          try {
            return Reflect.apply(write, stream, args);
          } finally {
            board.set("terminal", Holder.nobody);
          }
        },
      });
    }
    process.on("exit", hold);
  }
}
