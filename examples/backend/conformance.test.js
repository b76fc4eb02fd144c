import { cases, createRunner } from "sparklet/conformance";
import { afterAll, expect, it } from "vitest";
import { createBackend } from "./index.ts";

const runner = createRunner({ backend: createBackend() });
afterAll(() => runner.close());

it.for(cases.map(({ id }) => id))("%s", (id, { skip }) => {
  const { status, detail } = runner.run(id);
  if (status === "not-run") skip(detail);
  expect(status, detail).not.toBe("failed");
});
