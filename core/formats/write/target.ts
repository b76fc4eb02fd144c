import { chmodSync, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { AnalysisException, invalidArgument, SparkError } from "../../errors.js";
import { localPath } from "../files/list.js";
import { exists, type Job, type Move, realPath } from "./staging.js";

const SUCCESS = "_SUCCESS";

/** What a write does to the files that are there. */
export type Effect = "create" | "append" | "replace" | "replacePartitions";

export function targetOf(path: string): string {
  if (path.trim() === "" || path.includes("\0")) throw invalidArgument(`'${path}' is not a path to write to.`);
  return realPath(resolve(localPath(path)));
}

export function pathExists(target: string): AnalysisException {
  const message = `${target} exists already. Use mode("overwrite") to replace it, or mode("append") to add to it.`;
  return new AnalysisException("PATH_ALREADY_EXISTS", message);
}

/** `inputs` are the files that the query reads. */
export function checkReplaceable(target: string, inputs: readonly string[]): void {
  const holds = (path: string) => path === target || path.startsWith(join(target, sep));
  const refuse = (reason: string) =>
    new AnalysisException(
      "UNSUPPORTED_OVERWRITE.PATH",
      `Cannot overwrite ${target}: ${reason}. Write to another path.`,
    );
  // A link in the target to a file elsewhere would go with it.
  const read = inputs.find((file) => holds(realPath(file)) || holds(realPath(dirname(file))));
  if (read !== undefined) throw refuse(`the query reads ${read}`);
  if (holds(realPath(process.cwd()))) throw refuse("that would remove the working directory");
}

export function checkFolder(target: string): void {
  if (!existsSync(target) || statSync(target).isDirectory()) return;
  throw new SparkError(
    "TASK_WRITE_FAILED",
    `Cannot add to ${target}: it is a file, and a write makes a folder of files.`,
  );
}

/** `files` are the staged ones, relative to the target. */
export function commit(job: Job, files: readonly string[], effect: Effect): void {
  const { target, staged } = job;
  writeFileSync(join(staged, SUCCESS), "");
  const stats = statSync(target, { throwIfNoEntry: false });
  if (stats && effect === "create") throw pathExists(target);
  if (!stats || effect === "replace") {
    // A private folder stays private.
    if (stats?.isDirectory()) chmodSync(staged, stats.mode);
    job.commit([...(stats ? [["retire", ""] as const] : []), ["publish", ""]]);
    return;
  }
  const isThere = (path: string) => exists(join(target, path));
  const replaced = effect === "replacePartitions" ? [...new Set(files.map((file) => dirname(file)))] : undefined;
  const added = [...(replaced ?? files), ...(isThere(SUCCESS) ? [] : [SUCCESS])];
  job.commit([
    ...(replaced ?? []).filter(isThere).map((folder): Move => ["retire", folder]),
    ...added.map((path): Move => ["publish", path]),
  ]);
}
