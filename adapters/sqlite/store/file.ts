import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { Database } from "better-sqlite3";
import { messageOf, SparkError } from "../../../core/errors.js";
import { invalidSetting, type Settings } from "../../../core/settings.js";
import { isSqliteError } from "../run/errors.js";
import { openDatabase } from "../run/open.js";

const TIMEOUT_SETTING = "sparklet.sqlite.busyTimeout";
/** A file that changed this recently could change again without its time showing it. */
const CLOCK_TICK_MILLISECONDS = 20;
/** Where a database's header has two bytes that are 1 for a rollback journal and 2 for a write-ahead log. */
const JOURNAL_KIND_OFFSET = 18;

/** The files that this process has opened for writing, whose logs may therefore be its own. */
const opened = new Set<string>();
/** By version. Closing a descriptor drops all of a process's locks on the file, so a header is read only once. */
const journalKinds = new Map<string, number>();
let unsettledVersions = 0;

/** A database on disk, which may not exist yet. */
export class DatabaseFile {
  readonly path: string;
  readonly timeout: number;

  constructor(path: string, settings: Settings) {
    this.path = canonical(resolve(path));
    this.timeout = settings.integer(TIMEOUT_SETTING, 5000);
    if (this.timeout < 0 || this.timeout >= 2 ** 31)
      throw invalidSetting(TIMEOUT_SETTING, String(this.timeout), "a number of milliseconds");
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  /** Changes whenever the contents do. */
  version(): string {
    const parts = [this.path, `${this.path}-wal`].map(statOf).filter((stats) => stats?.size);
    const isSettled = parts.every((stats) => Math.abs(Date.now() - Number(stats?.mtimeMs)) > CLOCK_TICK_MILLISECONDS);
    return isSettled ? parts.map(stampOf).join() : `unsettled ${++unsettledVersions}`;
  }

  /** Changes whenever a connection that is open no longer serves. */
  identity(): string {
    const stats = statOf(this.path);
    return `${this.path} ${this.timeout} ${this.#isWritable() ? stats?.ino : stampOf(stats)}`;
  }

  /**
   * A connection that is only read from. It may write all the same, or SQLite could neither undo an interrupted write
   * nor remove the log files that it makes to read a database in WAL mode. Another program's log is left alone.
   */
  openToRead(): Database {
    const log = statOf(`${this.path}-wal`);
    if (!this.#isWritable()) return !log && this.#usesLog() ? this.#openCopy() : this.#open(this.path, true);
    if (log?.size && !opened.has(this.path)) return this.#open(this.path, true);
    opened.add(this.path);
    return this.#open(this.path, false);
  }

  openToWrite(): Database {
    if (!this.#isWritable()) {
      const reason = existsSync(dirname(this.path)) ? "it or its folder is read-only" : "its folder does not exist";
      throw new SparkError("FAILED_SQLITE_OPERATION", `Cannot write to ${this.path}: ${reason}.`);
    }
    opened.add(this.path);
    return this.#open(this.path, false, false);
  }

  /** Reads from one state of the file. */
  inspect<T>(action: (database: Database) => T): T {
    const database = this.openToRead();
    try {
      return database.transaction(action)(database);
    } catch (error) {
      throw this.failure("read", error);
    } finally {
      database.close();
    }
  }

  /** Turns an error of SQLite's own into a SparkError. Any other is returned as it is. */
  failure(action: "read" | "write to", cause: unknown): unknown {
    if (!isSqliteError(cause)) return cause;
    const outcome = action === "read" ? "" : " Nothing was changed.";
    const message = `Cannot ${action} ${this.path}: ${this.#explain(cause.code, cause.message)}${outcome}`;
    return new SparkError("FAILED_SQLITE_OPERATION", message, { cause });
  }

  #explain(code: string, message: string): string {
    if (code.startsWith("SQLITE_BUSY"))
      return `the database is still locked by another connection after ${this.timeout} ms. End that transaction, or raise ${TIMEOUT_SETTING}.`;
    if (code === "SQLITE_NOTADB") return "it is not a SQLite database. Check sparklet.sqlite.path or the JDBC URL.";
    if (code === "SQLITE_FULL" || code.startsWith("SQLITE_IOERR"))
      return `${message}. Both its folder and the one that SQLITE_TMPDIR or TMPDIR names need free space.`;
    return `${message}.`;
  }

  #open(path: string, readonly: boolean, fileMustExist = true): Database {
    try {
      return openDatabase(path, { readonly, fileMustExist, timeout: this.timeout });
    } catch (cause) {
      if (cause instanceof SparkError) throw cause;
      const message = `Cannot open ${this.path} as a SQLite database: ${messageOf(cause)}.`;
      throw new SparkError("FAILED_SQLITE_OPERATION", message, { cause });
    }
  }

  #isWritable(): boolean {
    return allows(dirname(this.path), constants.W_OK) && (!this.exists || allows(this.path, constants.W_OK));
  }

  #usesLog(): boolean {
    const stats = statOf(this.path);
    if (!stats?.isFile() || !allows(this.path, constants.R_OK)) return false;
    if (!journalKinds.has(stampOf(stats))) {
      const kind = new Uint8Array(1);
      withDescriptor(this.path, "r", (descriptor) => readSync(descriptor, kind, 0, 1, JOURNAL_KIND_OFFSET));
      journalKinds.set(stampOf(stats), kind[0]);
    }
    return journalKinds.get(stampOf(stats)) === 2;
  }

  /** SQLite cannot read a database in WAL mode without making files beside it. The copy needs none. */
  #openCopy(): Database {
    const folder = mkdtempSync(join(tmpdir(), "sparklet-"));
    const copy = join(folder, "copy.db");
    try {
      copyFileSync(this.path, copy, constants.COPYFILE_FICLONE);
      chmodSync(copy, 0o600);
      withDescriptor(copy, "r+", (descriptor) => writeSync(descriptor, Uint8Array.of(1, 1), 0, 2, JOURNAL_KIND_OFFSET));
      return this.#open(copy, true);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

/** SQLite keeps its journals beside the file that a link leads to. */
function canonical(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return path === dirname(path) ? path : join(canonical(dirname(path)), basename(path));
}

function statOf(path: string): Stats | undefined {
  return existsSync(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
}

function stampOf(stats: Stats | undefined): string {
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

function allows(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

function withDescriptor(path: string, flags: string, action: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    action(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
