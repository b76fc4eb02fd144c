import type { Database } from "better-sqlite3";
import type { DatabaseFile } from "../store/file.js";
import { Snapshot } from "../store/snapshot.js";
import { openDatabase, sizeCaches } from "./open.js";
import { SourceTables } from "./source-tables.js";

export interface Connection {
  readonly database: Database;
  readonly sources: SourceTables;
  /** Present when the connection is to a file. */
  readonly snapshot?: Snapshot;
  readonly identity?: string;
}

/**
 * Lends each running query a connection of its own. One with an open iterator, or inside a callback, can neither write
 * nor register functions, so a query that starts meanwhile needs another.
 */
export class Pool {
  readonly #idle: Connection[] = [];

  constructor(private mostIdle = 3) {}

  /** With a file, the connection sees one state of it until it is released. */
  acquire(file: DatabaseFile | undefined): Connection {
    const identity = file?.identity();
    const position = this.#idle.findLastIndex((idle) => idle.identity === identity);
    const connection = position < 0 ? connect(file, identity) : this.#idle.splice(position, 1)[0];
    try {
      if (position < 0) sizeCaches(connection.database);
      if (file) connection.database.exec("begin");
      connection.snapshot?.refresh();
      return connection;
    } catch (error) {
      connection.database.close();
      throw error;
    }
  }

  /** `tidy` drops what the query made. After a failure such as a full disk, what the connection holds is unknown. */
  release(connection: Connection, tidy?: () => void): void {
    const { database, snapshot } = connection;
    try {
      tidy?.();
      if (snapshot) database.exec("commit");
    } catch {
      database.close();
      return;
    }
    if (this.#idle.push(connection) > this.mostIdle) this.#idle.shift()?.database.close();
  }

  /** A connection that is in use closes when its query ends. */
  close(): void {
    this.mostIdle = 0;
    for (const { database } of this.#idle.splice(0)) database.close();
  }
}

function connect(file: DatabaseFile | undefined, identity: string | undefined): Connection {
  const database = file ? file.openToRead() : openDatabase();
  return { database, identity, sources: new SourceTables(database), snapshot: file && new Snapshot(database, file) };
}
