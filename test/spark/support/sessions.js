import { afterAll, expect } from "vitest";
import { answerOf, differences } from "../../../cli/compare.ts";
import { REMOTE } from "../../../scripts/spark/server.mjs";
import { newSession } from "../../support/sessions.js";

export function clusterSession(settings = {}) {
  return newSession("connect", { "spark.remote": REMOTE, ...settings });
}

/** A session on the cluster and one in memory, for the length of a test file. */
export function useSessions() {
  const sessions = { spark: clusterSession(), local: newSession("memory") };
  afterAll(() => {
    for (const session of Object.values(sessions)) session.stop();
  });
  return sessions;
}

export function tablesOf(session) {
  const staff = [
    [1, "Ann", "red", 10.5],
    [2, "Bo", "red", null],
    [3, null, "blue", 30],
    [4, "Di", null, 40.25],
  ];
  const teams = [
    { team: "red", floor: 1 },
    { team: "green", floor: 2 },
  ];
  return {
    staff: session.createDataFrame(staff, "id int, name string, team string, pay double"),
    teams: session.createDataFrame(teams, "team string, floor int"),
  };
}

/** Expects a query to succeed, with one answer, on the inputs from Spark and on those from memory. */
export function expectSame(inputs, query) {
  const [spark, local] = inputs.map((input) => answerOf(() => query(input)));
  expect(spark.message).toBeUndefined();
  expect(differences(spark, local).join("\n")).toBe("");
}
