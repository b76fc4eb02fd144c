import { expect, it } from "vitest";
import { brokenImports } from "../scripts/import-rules.mjs";

it.each([
  ["core/api/x.ts", "../../adapters/memory/index.js", true],
  ["core/api/x.ts", "../../index.js", true],
  ["core/api/x.ts", "sparklet", true],
  ["core/api/x.ts", "../errors.js", false],
  ["adapters/connect/x.ts", "../memory/index.js", true],
  ["adapters/connect/transport/x.ts", "../client.js", false],
  ["adapters/sqlite/x.ts", "../../core/errors.js", false],
  ["adapters/sqlite/x.ts", "kysely", false],
])("%s importing %s breaks a rule: %s", (file, specifier, isBroken) => {
  for (const source of [`import type { X } from "${specifier}";`, `await import("${specifier}")`]) {
    expect(brokenImports(file, source)).toEqual(isBroken ? [specifier] : []);
  }
});
