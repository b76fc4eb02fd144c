import { deserialize, serialize } from "node:v8";
import type { Batch } from "../../../core/columnar/vector.js";
import { openDatabase } from "./open.js";

/** Reads batches to their end now, into a temporary file. They come out as they would have, an error included. */
export function spooled(batches: Iterator<Batch>): Iterator<Batch> {
  const database = openDatabase("").exec("create table batches (bytes)");
  let count = 0;
  let failure: { readonly error: unknown } | undefined;
  try {
    const insert = database.prepare("insert into batches values (?)");
    for (let next = batches.next(); !next.done; next = batches.next(), count++) insert.run(serialize(next.value));
  } catch (error) {
    failure = { error };
    batches.return?.();
  }
  return (function* () {
    try {
      const select = database.prepare<[number], Buffer>("select bytes from batches where rowid = ?").pluck();
      for (let row = 1; row <= count; row++) yield deserialize(select.get(row) as Buffer);
      if (failure) throw failure.error;
    } finally {
      database.close();
    }
  })();
}
