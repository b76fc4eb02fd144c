// The expected tables are what Apache Spark 4.1 printed for the same queries, with built-in aggregates.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli } from "./support/cli.js";
import { LOCAL_BACKENDS } from "./support/sessions.js";

const printed = (name) => readFileSync(new URL(`fixtures/examples/${name}.txt`, import.meta.url), "utf8");

describe.concurrent.each(LOCAL_BACKENDS)("the examples on %s", (backend) => {
  it("orders.ts prints Spark's answers", async () => {
    const outcome = await cli(["run", "examples/orders.ts", "--backend", backend]);
    expect(outcome).toEqual({ status: 0, stdout: `Backend: ${backend}\n\n${printed("orders")}`, stderr: "" });
  });

  // `npm run test:data` sets the mode.
  it.runIf(import.meta.env.MODE === "data")("retail.ts prints Spark's answers", { timeout: 300_000 }, async () => {
    const outcome = await cli(["run", "examples/retail.ts", "../shared/data/retail", "--backend", backend]);
    expect(outcome).toEqual({ status: 0, stdout: printed("retail"), stderr: "" });
  });
});
