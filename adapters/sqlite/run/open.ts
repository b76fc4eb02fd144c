import { createRequire } from "node:module";
import type Sqlite from "better-sqlite3";
import { messageOf, SparkError } from "../../../core/errors.js";

/** How much of its temporary tables a connection keeps in memory before it spills to disk. */
const CACHE_KIBIBYTES = 64 * 1024;
/** The main cache's size is also that of a sort's runs. Those that fit the processor's cache sort about twice as fast. */
const SORT_RUN_KIBIBYTES = 2000;

let driver: typeof Sqlite | undefined;

/** Opens a file, or by default an empty database, for a connection whose own tables are all temporary. */
export function openDatabase(path = ":memory:", options?: Sqlite.Options): Sqlite.Database {
  driver ??= loadDriver();
  const database = new driver(path, options);
  // Helper threads would make the sorter unstable.
  return database.exec("pragma temp_store = file; pragma threads = 0");
}

/** For a connection that will fill temporary tables. Unlike opening, this reads the file. */
export function sizeCaches(database: Sqlite.Database): void {
  database.exec(`pragma temp.cache_size = -${CACHE_KIBIBYTES}; pragma main.cache_size = -${SORT_RUN_KIBIBYTES}`);
}

function loadDriver(): typeof Sqlite {
  try {
    const Database: typeof Sqlite = createRequire(import.meta.url)("better-sqlite3");
    // The addon is loaded when the first database is opened.
    new Database(":memory:").close();
    return Database;
  } catch (cause) {
    const message =
      `The SQLite backend cannot load better-sqlite3 on Node ${process.version}: ${messageOf(cause).split("\n")[0]}\n` +
      "It is optional, and npm leaves it out when its addon fails to build. With install scripts allowed, and Python, make " +
      "and a C++ compiler at hand, run `npm install better-sqlite3@12 && npm rebuild better-sqlite3`. " +
      "Or set sparklet.backend=memory.";
    throw new SparkError("CANNOT_LOAD_BACKEND", message, { cause });
  }
}
