import type { Database } from "better-sqlite3";
import { openDatabase } from "./open.js";
import { SourceTables } from "./source-tables.js";

export interface Connection {
  readonly database: Database;
  readonly sources: SourceTables;
}

const MAX_IDLE = 2;

/**
 * Lends each running query a connection of its own. One with an open iterator, or inside a callback, can neither write
 * nor register functions, so a query that starts meanwhile needs another.
 */
export class Pool {
  readonly #idle: Connection[] = [];
  #isClosed = false;

  constructor(private readonly path: string | undefined) {}

  acquire(): Connection {
    const idle = this.#idle.pop();
    if (idle) return idle;
    const database = openDatabase(this.path);
    return { database, sources: new SourceTables(database) };
  }

  release(connection: Connection): void {
    if (this.#isClosed) connection.database.close();
    else if (this.#idle.push(connection) > MAX_IDLE) this.#idle.shift()?.database.close();
  }

  /** A connection that is in use closes when its query ends. */
  close(): void {
    this.#isClosed = true;
    for (const { database } of this.#idle.splice(0)) database.close();
  }
}
