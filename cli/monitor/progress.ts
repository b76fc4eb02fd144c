import { type Board, Holder } from "./board.js";

/** Work that ends sooner than this shows nothing. */
const DELAY_MILLISECONDS = 600;
/** A pause between actions that is shorter than this does not start the count again. */
const PAUSE_MILLISECONDS = 300;
const SPINNER = "|/-\\";

/** The line of progress on standard error, kept by the monitor's thread. */
export class Progress {
  #start = { time: performance.now(), rows: 0, bytes: 0 };
  #lastBusy = Number.NEGATIVE_INFINITY;
  #beats = 0;
  #outputs = 0;
  #frame = 0;

  constructor(
    private readonly board: Board,
    private readonly draws: boolean,
  ) {}

  /** Whether the engine is at work, or was a moment ago. */
  isBusy(): boolean {
    const beats = this.board.get("beats");
    if (beats !== this.#beats || this.board.get("depth") > 0) this.#lastBusy = performance.now();
    this.#beats = beats;
    return performance.now() - this.#lastBusy < PAUSE_MILLISECONDS;
  }

  /** Shows how far the work is, or else `notice`. */
  update(notice?: string): void {
    const { board } = this;
    const isBusy = this.isBusy();
    if (!this.draws || !board.swap("terminal", Holder.nobody, Holder.monitor)) return;
    const hasPrinted = board.get("outputs") !== this.#outputs;
    this.#outputs = board.get("outputs");
    if (hasPrinted || !isBusy) this.#start = { time: performance.now(), rows: board.totals[0], bytes: board.totals[1] };
    board.draw(board.get("midLine") || hasPrinted ? "" : (notice ?? this.#text()));
    this.release();
  }

  /** Ctrl-C may have ended `update` halfway. */
  release(): void {
    this.board.swap("terminal", Holder.monitor, Holder.nobody);
  }

  #text(): string {
    const elapsed = performance.now() - this.#start.time;
    if (elapsed < DELAY_MILLISECONDS) return "";
    const [rows, bytes] = [this.board.totals[0] - this.#start.rows, this.board.totals[1] - this.#start.bytes];
    const parts = [
      `${(elapsed / 1000).toFixed(1)} s`,
      bytes > 0 && `${(bytes / 1e6).toFixed(1)} MB read`,
      rows > 0 && `${rows.toLocaleString("en-US")} rows scanned`,
    ];
    return `${SPINNER[this.#frame++ % SPINNER.length]} ${parts.filter(Boolean).join(", ")}`;
  }
}
