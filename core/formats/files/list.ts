import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseTimestamp } from "../../datetime/text.js";
import { AnalysisException, notImplemented } from "../../errors.js";
import type { Settings } from "../../settings.js";
import { compareStrings } from "../../values/compare.js";
import type { Options } from "../options.js";
import { zoneOption } from "../parse-values.js";
import { Job, realPath } from "../write/staging.js";
import { unreadable } from "./bytes.js";
import { expandGlob, globMatcher, isGlob } from "./glob.js";

export interface Listing {
  readonly files: readonly string[];
  /** The folders below which `name=value` folders are partitions. Empty when partitions are not looked for. */
  readonly bases: ReadonlySet<string>;
}

/** The files that paths name: path by path, and in name order within each. */
export function listFiles(paths: readonly string[], options: Options, settings: Settings): Listing {
  const recursive = options.flag("recursiveFileLookup", false);
  const bases = new Set<string>();
  const files = paths.flatMap(matchesOf).flatMap((root) => {
    const isFolder = statFile(root)?.isDirectory();
    bases.add(isFolder ? root : dirname(root));
    if (!isFolder) return isHidden(basename(root)) ? [] : [root];
    const all = filesUnder(root);
    if (recursive) return all;
    // Spark looks into subfolders only for partitions, and then leaves out the files that are in none.
    const partitioned = all.filter((file) => dirname(file) !== root && basename(dirname(file)).includes("="));
    return partitioned.length > 0 ? partitioned : all.filter((file) => dirname(file) === root);
  });
  const basePath = options.text("basePath");
  const base = basePath === undefined ? undefined : resolve(localPath(basePath));
  if (base !== undefined && !files.every((file) => file.startsWith(join(base, "/")))) {
    throw options.invalid("basePath", "a folder that holds all the files");
  }
  return {
    files: files.filter(fileFilter(options, settings)),
    bases: recursive ? new Set() : base ? new Set([base]) : bases,
  };
}

export function statFile(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw unreadable(path, error);
  }
}

function matchesOf(written: string): string[] {
  const path = localPath(written);
  Job.recover(realPath(resolve(path)));
  if (path !== "" && statFile(path)) return [resolve(path)];
  const matches = isGlob(path) ? expandGlob(path).filter(statFile) : [];
  if (matches.length > 0) return [...new Set(matches)].sort(compareStrings);
  const problem = isGlob(path) ? "Nothing matches" : "There is no file or folder at";
  throw new AnalysisException("PATH_NOT_FOUND", path === "" ? "The path is empty." : `${problem} ${resolve(path)}.`);
}

export function localPath(path: string): string {
  const scheme = /^([a-z][a-z\d+.-]+):\//i.exec(path)?.[1];
  if (scheme === undefined) return path;
  if (scheme.toLowerCase() !== "file") {
    const advice = `To use ${path}, run on a Spark cluster with the connect backend: set spark.remote=sc://HOST:PORT.`;
    throw notImplemented(`${scheme}:// paths on a local backend`, advice);
  }
  // Hadoop takes what follows the scheme as it stands, while a URL made by Node has escapes.
  const plain = path.replace(/^file:(\/\/(localhost)?(?=\/))?/i, "");
  if (statFile(plain)) return plain;
  try {
    return fileURLToPath(path.replace(/[?#]/g, encodeURIComponent));
  } catch {
    return plain;
  }
}

function isHidden(name: string): boolean {
  return (name.startsWith("_") && !name.includes("=")) || name.startsWith(".") || name.endsWith("._COPYING_");
}

function filesUnder(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw unreadable(folder, error);
  }
  return names.sort(compareStrings).flatMap((name) => {
    const path = join(folder, name);
    const stats = isHidden(name) ? undefined : statFile(path);
    return stats?.isDirectory() ? filesUnder(path) : stats?.isFile() ? [path] : [];
  });
}

function fileFilter(options: Options, settings: Settings): (file: string) => boolean {
  const pattern = options.text("pathGlobFilter");
  const matches = pattern === undefined ? () => true : globMatcher(pattern);
  const [after, before] = ["modifiedAfter", "modifiedBefore"].map((name) => {
    const text = options.text(name);
    if (text === undefined) return undefined;
    const micros = parseTimestamp(text, zoneOption(options, settings));
    if (micros === undefined) throw options.invalid(name, "a time such as 2020-06-01T13:00:00");
    return Number(micros) / 1000;
  });
  const modified = (file: string) => Math.floor(statFile(file)?.mtimeMs ?? 0);
  return (file) =>
    matches(basename(file)) &&
    (after === undefined || modified(file) > after) &&
    (before === undefined || modified(file) < before);
}
