import type { Database, Statement } from "better-sqlite3";
import type { CompiledQuery } from "kysely";
import { checkRecursionLimits } from "../../../core/plan/recursion-limits.js";
import type { Loop, Step } from "../program.js";

/** Runs the statements that come before a program's query. */
export function runSteps(database: Database, all: readonly Step[]): void {
  const prepared = new Map<CompiledQuery, Statement>();
  const run = (query: CompiledQuery): number => {
    const statement = prepared.get(query) ?? database.prepare(query.sql);
    prepared.set(query, statement);
    return statement.run(query.parameters).changes;
  };
  const runBlock = (steps: readonly Step[]): void => {
    for (const step of steps) {
      if (step.kind === "statement") run(step.statement);
      else runLoop(step);
    }
  };
  const runLoop = ({ limits, wanted, append, body }: Loop): void => {
    for (let level = 1, total = 0; ; level++) {
      const rows = run(append);
      if (rows === 0) return;
      total += rows;
      checkRecursionLimits(limits, level, total, wanted);
      if (total >= wanted) return;
      runBlock(body);
    }
  };
  runBlock(all);
}
