import { REAL_SPARK, type RunnableCase } from "../../case.js";
import { type Outcomes, outcomesOf, type Topic } from "../../probes.js";
import recorded from "./answers.json" with { type: "json" };
import { CLEANING } from "./cleaning.js";
import { COLUMNS } from "./columns.js";
import { EXPRESSIONS } from "./expressions.js";
import { GROUPS } from "./groups.js";
import { JOINS } from "./joins.js";
import { ROWS } from "./rows.js";
import { SESSION } from "./session.js";
import { TYPED } from "./typed.js";
import { WINDOWS } from "./windows.js";

export const TOPICS: Readonly<Record<string, Topic>> = {
  ...COLUMNS,
  ...EXPRESSIONS,
  ...ROWS,
  ...JOINS,
  ...GROUPS,
  ...WINDOWS,
  ...CLEANING,
  ...TYPED,
  ...SESSION,
};

const ANSWERS: Readonly<Record<string, Outcomes>> = recorded;

export const FRAMES: RunnableCase[] = Object.entries(TOPICS).map(([name, topic]) => ({
  id: `frames/${name}@4.1`,
  source: `the DataFrame API: ${name}`,
  expectedFrom: `the same calls on ${REAL_SPARK}, or equivalent ones where they hold JavaScript`,
  needsData: false,
  compat: "4.1",
  run({ spark, check }) {
    for (const [probe, outcome] of Object.entries(outcomesOf(topic, spark)))
      check.equal(probe, outcome, ANSWERS[name]?.[probe]);
  },
}));
