import { builderOf } from "../../../core/columnar/builder.js";
import type { Batch } from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Guard, Program } from "../program.js";
import { dropTable } from "../sql/tables.js";
import { codecOf, type Stored } from "../storage/codec.js";
import { translateError } from "./errors.js";
import type { Connection, Pool } from "./pool.js";
import { runSteps } from "./steps.js";

const BATCH_ROWS = 4096;

/** Ends the runs whose readers went away without closing them. */
const abandoned = new FinalizationRegistry<Run>((run) => run.end());

export function batchesOf(program: Program, types: readonly DataType[], pool: Pool): Iterable<Batch> {
  const run = new Run(program, pool);
  const batches = run.batches(types);
  abandoned.register(batches, run, run);
  return batches;
}

/** Apart from the run, because registered callbacks outlive it and must not keep its sources alive. */
class Outcome implements Guard {
  hasEnded = false;
  failure: { readonly error: unknown } | undefined;

  fail(error: unknown): never {
    this.failure ??= { error };
    this.hasEnded = true;
    throw error;
  }
}

/** One execution of a program, which holds a connection from its first batch to its last. */
class Run {
  readonly #guard = new Outcome();
  #connection: Connection | undefined;
  #rows: Iterator<Stored[]> | undefined;

  constructor(
    private readonly program: Program,
    private readonly pool: Pool,
  ) {}

  *batches(types: readonly DataType[]): Generator<Batch> {
    try {
      const rows = this.#start(types);
      for (let isLast = false; !isLast; ) {
        const batch = readBatch(rows, types);
        isLast = batch.length < BATCH_ROWS;
        // A short result gives its connection back before the caller sees a row.
        if (isLast) this.end();
        if (this.#guard.failure) throw this.#guard.failure.error;
        if (batch.length > 0) yield batch;
      }
    } catch (error) {
      throw this.#guard.failure ? this.#guard.failure.error : translateError(error, this.program);
    } finally {
      this.end();
    }
  }

  #start(types: readonly DataType[]): Iterator<Stored[]> {
    const { sources, callbacks, setup, steps, query } = this.program;
    this.#connection = this.pool.acquire();
    const { database } = this.#connection;
    this.#connection.sources.load(sources);
    for (const callback of callbacks) callback.register(database, this.#guard);
    if (setup.length > 0) {
      database.transaction(() => {
        for (const statement of setup) database.exec(statement.sql);
        runSteps(database, steps);
      })();
    }
    const statement = database.prepare<unknown[], Stored[]>(query.sql).raw();
    this.#rows = statement.safeIntegers(types.some((type) => codecOf(type).needsBigInt)).iterate(query.parameters);
    return this.#rows;
  }

  end(): void {
    const connection = this.#connection;
    this.#connection = undefined;
    this.#guard.hasEnded = true;
    abandoned.unregister(this);
    if (!connection) return;
    this.#rows?.return?.();
    for (const table of this.program.tables) connection.database.exec(dropTable(table));
    this.pool.release(connection);
  }
}

function readBatch(rows: Iterator<Stored[]>, types: readonly DataType[]): Batch {
  const codecs = types.map(codecOf);
  const builders = types.map((type) => builderOf(type));
  let length = 0;
  for (; length < BATCH_ROWS; length++) {
    const { done, value: row } = rows.next();
    if (done) break;
    for (let i = 0; i < builders.length; i++) builders[i].append(codecs[i].decode(row[i]));
  }
  return { length, columns: builders.map((builder) => builder.finish()) };
}
