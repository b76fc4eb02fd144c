import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll, afterEach, beforeEach, vi } from "vitest";

/** Gives functions that write fixtures to a temporary folder, and the warnings of the test at hand. */
export function useFiles() {
  const root = mkdtempSync(join(tmpdir(), "sparklet-test-"));
  const warnings = [];
  let count = 0;
  beforeEach(() => {
    warnings.length = 0;
    vi.spyOn(process, "emitWarning").mockImplementation((message) => void warnings.push(message));
  });
  afterEach(() => vi.restoreAllMocks());
  afterAll(() => rmSync(root, { recursive: true }));

  /** A new folder with these contents, by relative path. */
  const folder = (contents) => {
    const path = join(root, String(count++));
    mkdirSync(path);
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
    return path;
  };
  const file = (content, name = "data") => join(folder({ [name]: content }), name);
  return { folder, file, warnings };
}

/** The schema, then each row with bars between its values. */
export function contentsOf(df) {
  return [df.schema.simpleString(), ...df.toHiveStrings().map((row) => row.replaceAll("\t", "|"))];
}

/** Every file below a folder, hidden ones too, by relative path and in order. */
export function filesIn(path) {
  const entries = readdirSync(path, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => relative(path, join(entry.parentPath, entry.name))).sort();
}
