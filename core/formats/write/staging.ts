import fs from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";
import { Warnings } from "../warnings.js";

/**
 * A write puts its files under `new` in a hidden job folder, and commits by renaming. The renames are listed in a
 * journal first, so that if the writer dies among them, the next read or write of the target can undo them.
 */

const STAGING = ".sparklet-staging";
/** With the prefix, a longer name would pass the limit of most file systems. */
const LONGEST_NAME = 200;
const JOURNAL = "journal-v1.json";

/** `retire` moves a path from the target to `old`, and `publish` one from `new` to the target. "" is the whole. */
export type Move = readonly [action: "retire" | "publish", path: string];

export class Job {
  private constructor(
    readonly target: string,
    private readonly folder: string,
  ) {}

  /** A job that only changes what is in the target stays inside it, where it is sure to be on the same disk. */
  static start(target: string, isInside: boolean): Job {
    const job = new Job(target, join(stagingFolders(target)[isInside ? 0 : 1], jobName()));
    fs.mkdirSync(job.staged, { recursive: true });
    return job;
  }

  /** Undoes and removes what dead writers of this target left. */
  static recover(target: string): void {
    for (const staging of stagingFolders(target).filter((folder) => fs.existsSync(folder))) {
      try {
        for (const name of fs.readdirSync(staging)) {
          if (!isAbandoned(join(staging, name))) continue;
          // Taking the job over first keeps two processes from undoing it at once.
          const job = new Job(target, join(staging, jobName()));
          fs.renameSync(join(staging, name), job.folder);
          job.close();
        }
      } catch (error) {
        // Another process is recovering it too.
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") warnUnfinished(staging, error);
      }
    }
  }

  get staged(): string {
    return join(this.folder, "new");
  }

  /** The write has happened once the last move has. */
  commit(moves: readonly Move[]): void {
    const journal = join(this.folder, JOURNAL);
    fs.writeFileSync(`${journal}.part`, JSON.stringify(moves), { flush: true });
    fs.renameSync(`${journal}.part`, journal);
    for (const move of moves) rename(...this.#ends(move));
  }

  /** Takes back a commit that did not finish, then removes the job's folder. If it cannot, it keeps everything. */
  close(): void {
    try {
      const journal = join(this.folder, JOURNAL);
      if (fs.existsSync(journal)) this.#undo(JSON.parse(fs.readFileSync(journal, "utf8")));
      fs.rmSync(journal, { force: true });
      fs.rmSync(this.folder, { recursive: true, force: true });
      removeIfEmpty(dirname(this.folder));
    } catch (error) {
      warnUnfinished(this.folder, error);
    }
  }

  #undo(moves: readonly Move[]): void {
    const isDone = (move: Move) => (move[0] === "retire" ? exists(this.#ends(move)[1]) : !exists(this.#ends(move)[0]));
    if (moves.length === 0 || isDone(moves[moves.length - 1])) return;
    for (const move of moves.filter(isDone).reverse()) {
      const [from, to] = this.#ends(move);
      if (exists(from)) throw new Error(`${from} has been made again since`);
      if (exists(to)) rename(to, from);
    }
    for (const [, path] of moves) {
      for (let folder = dirname(path); folder !== "."; folder = dirname(folder))
        removeIfEmpty(join(this.target, folder));
    }
  }

  #ends([action, path]: Move): [from: string, to: string] {
    if (isAbsolute(path) || path.split(/[\\/]/).includes("..")) throw new Error("its journal is damaged");
    const live = join(this.target, path);
    return action === "retire" ? [live, join(this.folder, "old", path)] : [join(this.staged, path), live];
  }
}

function stagingFolders(target: string): [inside: string, beside: string] {
  const name = basename(target);
  const short = Buffer.byteLength(name) > LONGEST_NAME ? digest(name) : name;
  return [join(target, STAGING), join(dirname(target), `${STAGING}-${short}`)];
}

/** An absolute path with links followed as far as it exists, so that a link to a folder stays one. */
export function realPath(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
}

export function exists(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function rename(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // It is in use, or gone.
  }
}

function warnUnfinished(folder: string, error: unknown): void {
  const message = `Cannot clear up after the write in ${folder}: ${(error as Error).message}. Data that it replaced is in its folder named old.`;
  new Warnings().warn("UNFINISHED_WRITE", message);
}

const digest = (text: string) => process.getBuiltinModule("node:crypto").hash("sha256", text).slice(0, 12);
const machine = () => digest(hostname());
/** It tells this process from an earlier one with the same id, as in a restarted container. */
const processStart = () => Math.round(performance.timeOrigin);

const jobName = () => [machine(), process.pid, processStart(), crypto.randomUUID()].join("_");

const LONGEST_COMMIT_MS = 10 * 60_000;
const LONGEST_WRITE_MS = 7 * 86_400_000;

/** Of a writer on another machine, only its silence can be seen. */
function isAbandoned(folder: string): boolean {
  const [, host, id, start] = /^([\da-f]{12})_(\d+)_(\d+)_/.exec(basename(folder)) ?? [];
  const stats = fs.lstatSync(folder);
  if (host === undefined || !stats.isDirectory()) return false;
  if (host === machine() && !isRunning(Number(id), Number(start))) return true;
  return Date.now() - stats.mtimeMs > (exists(join(folder, JOURNAL)) ? LONGEST_COMMIT_MS : LONGEST_WRITE_MS);
}

function isRunning(id: number, start: number): boolean {
  if (id === process.pid) return start === processStart();
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
