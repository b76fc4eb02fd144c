import { inspect } from "node:util";
import { working } from "../../core/activity.js";
import { invalidArgument } from "../../core/errors.js";
import { CLUSTER_BACKEND } from "../../core/session/backends.js";
import * as functions from "../../functions.js";
import * as sparklet from "../../index.js";
import * as types from "../../types.js";
import { statementsOf } from "../statements.js";
import { createViews, type Views } from "../views.js";

const HELP = `Type SQL and end it with a semicolon, or type JavaScript or TypeScript. \`spark\`, the functions (also as \`F\`),
the types and the classes of sparklet are ready, and \`_\` is the last result. Tab completes, and Ctrl-C stops a query.

.backend [NAME]  Show or switch the backend: memory, sqlite, a module, or sc://host:port
.rows [COUNT]    Show or set how many rows of a result are printed
.timing [on|off] Show or set whether each entry's time is printed
.help            Show this
.exit            Leave, as Ctrl-D does`;

export const COMMANDS = [".backend", ".rows", ".timing", ".help", ".exit"];

/** What lasts from one entry of the shell to the next: the session, and how results are shown. */
export class Workspace {
  spark = sparklet.SparkSession.builder().create();
  #rows = 40;

  constructor(
    private readonly views: Views,
    public timing: boolean,
  ) {
    for (const [name, value] of Object.entries({ ...functions, ...types, ...sparklet, F: functions })) {
      if (!(name in globalThis)) Object.assign(globalThis, { [name]: value });
    }
    Object.assign(globalThis, { spark: this.spark });
  }

  get backend(): string {
    return this.spark.engine.settings.get("sparklet.backend") ?? "memory";
  }

  loadViews(): void {
    createViews(this.spark, this.views);
  }

  runSql(sql: string): void {
    for (const { text } of statementsOf(sql)) {
      const result = working(() => this.spark.sql(text));
      if (result.schema.length === 0) continue;
      console.log(result.showString(this.#rows, false).trimEnd());
      Object.assign(globalThis, { _: result });
    }
  }

  /** A Dataset is lazy, so only its columns are shown. */
  showValue(value: unknown): void {
    if (value === undefined) return;
    console.log(inspect(value, { colors: process.stdout.isTTY && process.stdout.hasColors(), depth: 4 }));
    Object.assign(globalThis, { _: value });
  }

  /** Runs a line that starts with a dot, and returns what to print. */
  command(line: string): string {
    const [, name, argument] = /^(\S+)\s*(.*?)\s*;?$/.exec(line.trim()) ?? [];
    switch (name) {
      case ".help":
        return HELP;
      case ".backend":
        return argument ? this.#switchTo(argument) : `The backend is ${this.backend}.`;
      case ".rows":
        if (!/^\d*$/.test(argument)) throw invalidArgument(`.rows takes a whole number, not '${argument}'.`);
        if (argument) this.#rows = Number(argument);
        return `Up to ${this.#rows} rows are printed.`;
      case ".timing":
        if (!/^(?:on|off|)$/.test(argument)) throw invalidArgument(`.timing takes on or off, not '${argument}'.`);
        if (argument) this.timing = argument === "on";
        return `Timing is ${this.timing ? "on" : "off"}.`;
      default:
        throw invalidArgument(`There is no command ${name}. The commands are ${COMMANDS.join(", ")}.`);
    }
  }

  #switchTo(target: string): string {
    const isUrl = target.startsWith("sc://");
    const previous = this.backend;
    if (isUrl || target === CLUSTER_BACKEND || previous === CLUSTER_BACKEND) {
      this.#replaceSession(
        isUrl ? { "sparklet.backend": CLUSTER_BACKEND, "spark.remote": target } : { "sparklet.backend": target },
      );
      return `The backend is ${this.backend}, in a new session. Of the old one's views, it has those of --view.`;
    }
    this.spark.conf.set("sparklet.backend", target);
    try {
      tryQuery(this.spark);
    } catch (error) {
      this.spark.conf.set("sparklet.backend", previous);
      throw error;
    }
    return `The backend is ${target}.`;
  }

  /** Views and tables live on a cluster or here, so a session cannot move between the two. */
  #replaceSession(settings: Record<string, string>): void {
    const current = this.spark.engine.settings.entries();
    const spark = sparklet.SparkSession.builder().config(current).config(settings).create();
    try {
      tryQuery(spark);
      createViews(spark, this.views);
    } catch (error) {
      spark.stop();
      throw error;
    }
    this.spark.stop();
    this.spark = spark;
    sparklet.SparkSession.setActiveSession(spark);
    Object.assign(globalThis, { spark });
  }
}

/** A backend loads at its first query, and one that cannot must not replace one that works. */
function tryQuery(spark: sparklet.SparkSession): void {
  spark.range(1).collect();
}
