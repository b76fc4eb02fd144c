import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { SparkSession } from "sparklet";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { ROOT } from "./support/cli.js";

/** A block of TypeScript, and directly after it a block of what it prints. */
const EXAMPLE = /^```ts\n((?:(?!```).*\n)*)```\n+```text\n((?:(?!```).*\n)*)```$/gm;

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const examples = pages
  .filter((page) => page.endsWith(".md") && existsSync(join(ROOT, page)))
  .flatMap((page) => {
    const text = readFileSync(join(ROOT, page), "utf8");
    return [...text.matchAll(EXAMPLE)].map(({ 1: code, 2: output, index }) => {
      return { place: `${page}:${text.slice(0, index).split("\n").length}`, code, output };
    });
  });

// Inside the checkout, where "sparklet" resolves, but apart, since examples write files.
let folder;
beforeAll(() => {
  mkdirSync(join(ROOT, ".cache"), { recursive: true });
  folder = mkdtempSync(join(ROOT, ".cache/docs-"));
  cpSync(join(ROOT, "examples/data"), join(folder, "examples/data"), { recursive: true });
  process.chdir(folder);
  SparkSession.clearActiveSession();
});
afterEach(() => {
  vi.restoreAllMocks();
  SparkSession.getActiveSession()?.stop();
});
afterAll(() => {
  process.chdir(ROOT);
  rmSync(folder, { recursive: true });
});

/** Markdown shows neither the spaces that end a line nor the empty line after each table. */
const visible = (text) =>
  text
    .replace(/[ \t]+$/gm, "")
    .replace(/\n+/g, "\n")
    .trim();

it("finds the examples", () => {
  expect(examples.filter(({ place }) => place.startsWith("docs/udfs.md")).length).toBeGreaterThan(1);
});

it.each(examples)("$place prints what it says", async ({ place, code, output }) => {
  const printed = [];
  vi.spyOn(console, "log").mockImplementation((...values) => printed.push(format(...values)));
  const path = join(folder, `${place.replace(/\W/g, "-")}.ts`);
  writeFileSync(path, code);
  await import(path);
  expect(visible(printed.join("\n"))).toBe(visible(output));
});
