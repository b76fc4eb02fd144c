import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/gm;
/** Node puts the place of a bad import above the message. */
const HEADING = /^(.+):(\d+)\n/g;
const MOST_PLACES = 5;

/** Where in the user's own files an error arose, innermost first, each with its line of code. */
export function placesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const stack = error.stack ?? "";
  return [...stack.matchAll(HEADING), ...stack.matchAll(FRAME)]
    .map(([, file, line, column = "1"]) => ({
      path: file.startsWith("file:") ? fileURLToPath(file) : file,
      line,
      column,
    }))
    .filter(({ path }) => isUsers(path))
    .slice(0, MOST_PLACES)
    .map(({ path, line, column }) => describePlace(path, Number(line), Number(column)));
}

export function describePlace(path: string, line: number, column: number): string {
  const code = readFileSync(path, "utf8").split("\n")[line - 1] ?? "";
  const near = relative(process.cwd(), path);
  return `  in ${near.startsWith("..") ? path : near}:${line}:${column}: ${code.trim().slice(0, 160)}`;
}

function isUsers(path: string): boolean {
  const ownFolder = dirname(fileURLToPath(import.meta.resolve("sparklet"))) + sep;
  const isLibrary = path.startsWith(ownFolder) || path.includes(`${sep}node_modules${sep}`);
  return isAbsolute(path) && !isLibrary && existsSync(path);
}
