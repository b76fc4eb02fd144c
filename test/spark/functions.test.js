// A wrapper that Spark rejects, or reads otherwise than we do, would make a script change its answer on a cluster.
import { Window } from "sparklet";
import * as F from "sparklet/functions";
import { describe, expect, it } from "vitest";
import { answerOf, differences } from "../../cli/compare.ts";
import * as calls from "./support/function-calls.js";
import { expectSame, useSessions } from "./support/sessions.js";

const { ROWS, ...ENTRIES } = calls;
const EXPORTS = new Map(Object.entries(F));
const BATCH = 50;

const frames = Object.values(useSessions()).map((session) => session.sql(ROWS));

const callsOf = (entries) =>
  entries.flatMap(([names, ...args]) =>
    names.split(" ").map((name) => ({ name, column: () => EXPORTS.get(name)(...args) })),
  );

/** Runs the calls in one query, and halves a batch that differs until the calls at fault stand alone. */
function compare(batch, query, { fails = false, ordered = false } = {}) {
  const columns = () => batch.map(({ column }) => column());
  const [spark, local] = frames.map((df) => answerOf(() => query(df, columns()), { ordered }));
  if (batch.length > 1 && (spark.errorClass || differences(spark, local).length > 0)) {
    const half = batch.length >> 1;
    for (const part of [batch.slice(0, half), batch.slice(half)]) compare(part, query, { fails, ordered });
    return;
  }
  const label = `F.${batch[0].name}: ${spark.message ?? ""} ${local.message ?? ""}`;
  expect.soft(differences(spark, local).join("\n"), label).toBe("");
  expect.soft("errorClass" in spark, label).toBe(fails);
}

describe("sparklet/functions on Spark and in memory", () => {
  it("has a call for every export", () => {
    const called = new Set(Object.values(ENTRIES).flatMap((entries) => callsOf(entries).map(({ name }) => name)));
    // javascript.test.js covers udf and udaf, and session_window only refuses.
    const others = ["broadcast", "session_window", "udaf", "udf", "window_time"];
    expect([...EXPORTS.keys()].filter((name) => !called.has(name))).toEqual(others);
  });

  it("agree on window_time and broadcast, which need a query of their own", () => {
    expectSame(frames, (df) =>
      F.broadcast(df).groupBy(F.window("ts", "1 hour")).count().select(F.window_time("window")),
    );
  });

  const select = (df, columns) => df.select(columns);
  const over = (df, columns) => df.select(columns.map((column) => column.over(Window.orderBy("i"))));
  const types = (df, columns) => df.select(columns.map((column, i) => F.typeOf(column).as(`c${i}`)));
  it.each([
    ["SCALARS", BATCH, select],
    ["VARYING", BATCH, types],
    // One partition, since first(), last() and the last digits of a variance depend on how rows are split.
    ["AGGREGATES", BATCH, (df, columns) => df.orderBy("i").limit(9).select(columns)],
    ["GROUPINGS", BATCH, (df, columns) => df.rollup("i").agg(...columns)],
    ["WINDOWS", BATCH, over],
    ["GENERATORS", 1, select],
    ["ORDERS", 1, (df, columns) => df.orderBy(columns).limit(9).select("i"), { ordered: true }],
    ["FAILURES", 1, select, { fails: true }],
  ])("agree on %s", (kind, size, query, options) => {
    const all = callsOf(ENTRIES[kind]);
    for (let i = 0; i < all.length; i += size) compare(all.slice(i, i + size), query, options);
  });
});
