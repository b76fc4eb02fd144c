import { type CompleterResult, createInterface, type Interface } from "node:readline";
import { describeFailure } from "../failure.js";
import { Interrupted, Monitor } from "../monitor/monitor.js";
import type { Views } from "../views.js";
import { complete } from "./completion.js";
import { HISTORY_SIZE, History } from "./history.js";
import { compileEntry, JavaScript } from "./javascript.js";
import { isCompleteSql, isSql } from "./language.js";
import { COMMANDS, Workspace } from "./workspace.js";

/** Reads entries, runs them and prints their results, until the input ends. */
export class Shell {
  readonly #isTerminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  readonly #monitor = Monitor.forShell();
  readonly #javascript = new JavaScript();
  readonly #workspace: Workspace;
  /** The lines so far of an entry that needs more. */
  #lines: string[] = [];

  constructor(views: Views) {
    this.#workspace = new Workspace(views, this.#isTerminal);
  }

  async run(): Promise<void> {
    try {
      await this.#monitor.runEntry(() => this.#workspace.loadViews());
      process.on("uncaughtException", (error) => this.#report(error));
      if (this.#isTerminal) console.log("Sparklet: type SQL or JavaScript, or .help.");
      const input = this.#openInput();
      this.#prompt(input);
      for await (const line of input) {
        if (/^\.exit;?$/.test(line.trim())) return;
        await this.#accept(line);
        this.#prompt(input);
      }
      if (this.#isTerminal) console.log();
      else if (this.#lines.length > 0) await this.#accept("", true);
    } finally {
      this.#workspace.spark.stop();
    }
  }

  #openInput(): Interface {
    if (!this.#isTerminal) return createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY });
    const history = new History();
    const input = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: history.read(),
      historySize: HISTORY_SIZE,
      completer: (line: string) => this.#complete(line),
    });
    input.on("line", (line) => history.add(line));
    return input.on("SIGINT", () => {
      const isEmpty = input.line === "" && this.#lines.length === 0;
      input.write(null, { ctrl: true, name: "e" });
      input.write(null, { ctrl: true, name: "u" });
      console.log(isEmpty ? "\nTo leave, press Ctrl-D or type .exit." : "^C");
      this.#lines = [];
      this.#prompt(input);
    });
  }

  #prompt(input: Interface): void {
    if (!this.#isTerminal) return;
    const { backend } = this.#workspace;
    input.setPrompt(`${this.#lines.length === 0 ? backend : "...".padStart(backend.length)}> `);
    input.prompt(true);
  }

  #complete(line: string): CompleterResult {
    if (this.#lines.length === 0 && line.startsWith(".")) {
      const choices = line.includes(" ")
        ? [".backend memory", ".backend sqlite", ".timing on", ".timing off"]
        : COMMANDS;
      return [choices.filter((choice) => choice.startsWith(line)), line];
    }
    return complete([...this.#lines, line].join("\n"), this.#workspace.spark, this.#javascript.declaredNames());
  }

  async #accept(line: string, isLast = false): Promise<void> {
    const entry = [...this.#lines, line].join("\n");
    const started = performance.now();
    try {
      const action = this.#actionFor(entry, isLast);
      this.#lines = action ? [] : [...this.#lines, line];
      if (!action) return;
      await this.#interruptibly(action);
      const isTimed = this.#workspace.timing && !/^\s*(?:\.|$)/.test(entry);
      if (isTimed) console.log(`(${((performance.now() - started) / 1000).toFixed(3)} s)`);
    } catch (error) {
      this.#lines = [];
      this.#report(error);
    }
  }

  /** What an entry does, or undefined when more lines must follow. */
  #actionFor(entry: string, isLast: boolean): (() => Promise<void> | void) | undefined {
    const workspace = this.#workspace;
    if (entry.trim() === "") return () => {};
    if (/^\s*\.[a-z]/.test(entry)) return () => console.log(workspace.command(entry));
    if (isSql(entry)) return isLast || isCompleteSql(entry) ? () => workspace.runSql(entry) : undefined;
    const code = compileEntry(entry);
    if (code !== undefined)
      return () => this.#javascript.evaluate(code).then(({ value }) => workspace.showValue(value));
    if (isLast) throw new SyntaxError("The input ends in the middle of some JavaScript.");
    return undefined;
  }

  /** In raw mode Ctrl-C is only a key, which nothing would read until the action had ended. */
  async #interruptibly(action: () => Promise<void> | void): Promise<void> {
    const wasRaw = process.stdin.isRaw;
    if (wasRaw) process.stdin.setRawMode(false);
    try {
      await this.#monitor.runEntry(action);
    } finally {
      if (wasRaw) process.stdin.setRawMode(true);
    }
  }

  #report(error: unknown): void {
    console.error(error instanceof Interrupted ? error.message : describeFailure(error));
    // Nobody is there to read the message and try again.
    if (!this.#isTerminal) process.exitCode = 1;
  }
}
