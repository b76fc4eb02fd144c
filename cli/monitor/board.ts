import { writeSync } from "node:fs";

const CELLS = {
  /** How many pieces of the engine's work are open. */
  depth: 0,
  /** Counts up at each checkpoint. */
  beats: 1,
  /** Not 0 while the monitor's thread should take Ctrl-C. The shell gives each entry a number of its own. */
  armed: 2,
  /** The monitor's thread has a hand on the signal. */
  watching: 3,
  interrupted: 4,
  /** See `Guard`. */
  guard: 5,
  /** Which thread may write to the terminal: see `Holder`. */
  terminal: 6,
  /** The progress line is on the screen. */
  drawn: 7,
  /** Counts up whenever the program prints. */
  outputs: 8,
  /** The program has printed half a line, which progress would overwrite. */
  midLine: 9,
} as const;

type Cell = keyof typeof CELLS;

/** Whether the shell runs code that a signal can end without ending the process. */
export const Guard = { off: 0, on: 1, breaking: 2 } as const;
export const Holder = { nobody: 0, main: 1, monitor: 2 } as const;

export interface MonitorData {
  readonly memory: SharedArrayBuffer;
  readonly draws: boolean;
  /** Ctrl-C ends an entry of the shell, and not the process. */
  readonly isShell: boolean;
}

/** The memory that the main thread and the monitor's share. Messages would wait for the action to end. */
export class Board {
  /** The rows and the bytes read so far. */
  readonly totals: Float64Array;
  readonly #cells: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(64)) {
    this.totals = new Float64Array(memory, 0, 2);
    this.#cells = new Int32Array(memory, 16);
  }

  get(cell: Cell): number {
    return Atomics.load(this.#cells, CELLS[cell]);
  }

  set(cell: Cell, value: number): void {
    Atomics.store(this.#cells, CELLS[cell], value);
    Atomics.notify(this.#cells, CELLS[cell]);
  }

  add(cell: Cell, change: number): void {
    Atomics.add(this.#cells, CELLS[cell], change);
  }

  /** Called for every row of some queries, so it takes no lock. Returns whether the work should stop. */
  beat(): boolean {
    this.#cells[CELLS.beats]++;
    return this.#cells[CELLS.interrupted] !== 0;
  }

  /** Sets a cell only if it holds `expected`. */
  swap(cell: Cell, expected: number, value: number): boolean {
    const swapped = Atomics.compareExchange(this.#cells, CELLS[cell], expected, value) === expected;
    if (swapped) Atomics.notify(this.#cells, CELLS[cell]);
    return swapped;
  }

  waitWhile(cell: Cell, value: number, milliseconds: number): void {
    Atomics.wait(this.#cells, CELLS[cell], value, milliseconds);
  }

  /** Replaces the progress line, or removes it. The caller holds the terminal. */
  draw(text: string): void {
    if (text === "" && !this.get("drawn")) return;
    try {
      writeSync(2, `\r\x1b[K${text}`);
      this.set("drawn", Number(text !== ""));
    } catch {
      // A terminal that is full or gone must not fail the query.
    }
  }
}
