// `types` writes the declaration files to publish, `report` writes the API report, and `check` compares it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createPatch } from "diff";
import { reportOf } from "./report.mjs";
import { Surface } from "./surface.mjs";

const REPORT = "docs/api.md";

const COMMANDS = {
  types(surface) {
    rmSync("dist/types", { recursive: true, force: true });
    surface.write("dist/types");
  },
  report: (surface) => writeFileSync(REPORT, reportOf(surface)),
  check(surface) {
    const [committed, current] = [readFileSync(REPORT, "utf8"), reportOf(surface)];
    if (committed === current) return console.log(`${REPORT} is up to date.`);
    console.error(createPatch(REPORT, committed, current, "committed", "current"));
    console.error("The public API has changed. If that is meant, run `npm run api` and commit the report.");
    process.exitCode = 1;
  },
};

const [name] = process.argv.slice(2);
if (!Object.hasOwn(COMMANDS, name)) throw new Error(`Give one of ${Object.keys(COMMANDS).join(", ")}.`);
COMMANDS[name](new Surface());
