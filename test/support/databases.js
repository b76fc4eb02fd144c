import { join } from "node:path";
import Database from "better-sqlite3";
import { afterEach } from "vitest";
import { useFiles } from "./files.js";
import { newSession } from "./sessions.js";

/** Gives functions that make SQLite files, and sessions on them that end with the test. */
export function useDatabases() {
  const files = useFiles();
  const sessions = [];
  afterEach(() => {
    for (const session of sessions.splice(0)) session.stop();
  });

  /** The path of a database in a new folder. Without SQL to fill it, it does not exist yet. */
  const database = (sql) => {
    const path = join(files.folder({}), "shop é.db");
    if (sql) new Database(path).exec(`pragma synchronous = off; ${sql}`).close();
    return path;
  };
  const open = (path, backend = "sqlite", settings = {}) => {
    sessions.push(newSession(backend, { ...(path && { "sparklet.sqlite.path": path }), ...settings }));
    return sessions.at(-1);
  };
  return { ...files, database, open };
}

/** What another SQLite program gets for a statement. */
export function directly(path, sql) {
  const database = new Database(path);
  try {
    const statement = database.prepare(sql);
    return statement.reader ? statement.raw().all() : statement.run();
  } finally {
    database.close();
  }
}

/** Each row with bars between its values. */
export function linesOf(spark, sql) {
  return spark
    .sql(sql)
    .toHiveStrings()
    .map((row) => row.replaceAll("\t", "|"));
}
