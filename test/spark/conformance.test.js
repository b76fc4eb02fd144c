import { existsSync } from "node:fs";
import { cases, createRunner } from "sparklet/conformance";
import { afterAll, describe, expect, it } from "vitest";
import { REMOTE } from "../../scripts/spark/server.mjs";
import { ROOT } from "../support/cli.js";

const DATA = `${ROOT}../shared/data`;

describe("the conformance suite on connect", () => {
  const data = existsSync(DATA) ? DATA : undefined;
  const runner = createRunner({ backend: "connect", config: { "spark.remote": REMOTE }, data });
  afterAll(() => runner.close());

  it.for(cases.map(({ id }) => id))("%s", (id, { skip }) => {
    const { status, detail } = runner.run(id);
    skip(status === "not-run", detail);
    expect(status, detail).toBe("passed");
  });
});
