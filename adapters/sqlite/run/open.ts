import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type Sqlite from "better-sqlite3";
import { messageOf, notImplemented, SparkError } from "../../../core/errors.js";

/** How much of its temporary tables a connection keeps in memory before it spills to disk. */
const CACHE_KIBIBYTES = 64 * 1024;

const require = createRequire(import.meta.url);

/** Opens the user's file read-only, or an empty database when there is none. All our own tables are temporary. */
export function openDatabase(path: string | undefined): Sqlite.Database {
  const empty = openEmpty();
  if (path === undefined || !existsSync(path)) return configure(empty);
  empty.close();
  let database: Sqlite.Database | undefined;
  try {
    const Database: typeof Sqlite = require("better-sqlite3");
    database = new Database(path, { readonly: true });
    // In any other encoding SQLite would order strings differently.
    const encoding = database.pragma("encoding", { simple: true });
    if (encoding !== "UTF-8") throw notImplemented(`SQLite databases in ${encoding}`, `Convert ${path} to UTF-8.`);
    return configure(database);
  } catch (cause) {
    database?.close();
    if (cause instanceof SparkError) throw cause;
    const message = `Cannot open ${path}, which sparklet.sqlite.path names, as a SQLite database: ${messageOf(cause)}.`;
    throw new SparkError("FAILED_READ_FILE.NO_HINT", message, { cause });
  }
}

/** The addon is loaded when the first database is opened. */
function openEmpty(): Sqlite.Database {
  try {
    const Database: typeof Sqlite = require("better-sqlite3");
    return new Database(":memory:");
  } catch (cause) {
    const message =
      `The SQLite backend cannot load better-sqlite3 on Node ${process.version}: ${messageOf(cause).split("\n")[0]}\n` +
      "It is optional, and npm leaves it out when its addon fails to build. With install scripts allowed, and Python, make " +
      "and a C++ compiler at hand, run `npm install better-sqlite3@12 && npm rebuild better-sqlite3`. " +
      "Or set sparklet.backend=memory.";
    throw new SparkError("CANNOT_LOAD_BACKEND", message, { cause });
  }
}

function configure(database: Sqlite.Database): Sqlite.Database {
  // Helper threads would make the sorter unstable.
  database.exec(`
    pragma temp_store = file;
    pragma threads = 0;
    pragma temp.cache_size = -${CACHE_KIBIBYTES};
  `);
  return database;
}
