import { batchesFromIpc } from "../../core/arrow/decode.js";
import type { DataSource } from "../../core/columnar/source.js";
import { type Batch, rowsOf } from "../../core/columnar/vector.js";
import { type CatalogCall, catalogSchema } from "../../core/commands/catalog.js";
import { AnalysisException, internalError, SparkError } from "../../core/errors.js";
import type { CheckpointOptions } from "../../core/session/engine.js";
import type { ExplainMode } from "../../core/session/explain.js";
import { StorageLevel } from "../../core/session/storage-level.js";
import type { Relation, SqlRelation } from "../../core/syntax/relation.js";
import type { Write } from "../../core/syntax/statement.js";
import { StructType } from "../../core/types/data-type.js";
import { childTypes, sameShape } from "../../core/types/families.js";
import type { Value } from "../../core/values/value.js";
import type { Client } from "./client.js";
import { dottedName } from "./protocol/expressions.js";
import type { ExecuteResponse, Message, TypeMessage } from "./protocol/messages.js";
import { RelationEncoder, sqlMessage } from "./protocol/relations.js";
import { typeFrom } from "./protocol/types.js";
import { upload } from "./upload.js";

const EXPLAIN_MODES = { simple: 1, extended: 2, codegen: 3, cost: 4, formatted: 5 };
const SAVE_MODES = { append: 1, overwrite: 2, error: 3, ignore: 4 };

/** What a Spark session can do with relations that hold no JavaScript. */
export class Cluster {
  readonly #sources = new WeakMap<DataSource, Message>();
  readonly #schemas = new WeakMap<Relation, TypeMessage>();
  readonly #encoder = new RelationEncoder((source) => {
    const message = this.#sources.get(source) ?? upload(source, this.client);
    this.#sources.set(source, message);
    return message;
  });

  constructor(readonly client: Client) {}

  /** Has Spark analyze the relation. Its columns may be of types that `schemaOf` would refuse. */
  check(relation: Relation): TypeMessage {
    const schema =
      this.#schemas.get(relation) ??
      this.client.call("AnalyzePlan", { schema: { plan: this.#plan(relation) } }).schema?.type;
    if (!schema) throw internalError("Spark sent no schema.");
    this.#schemas.set(relation, schema);
    return schema;
  }

  has(name: readonly string[]): boolean {
    try {
      this.check({ kind: "table", name });
      return true;
    } catch (error) {
      if (error instanceof AnalysisException) return false;
      throw error;
    }
  }

  schemaOf(relation: Relation): StructType {
    return typeFrom(this.check(relation)) as StructType;
  }

  execute(relation: Relation, schema: StructType): Iterable<Batch> {
    return batchesOf(this.client.execute(this.#plan(relation)), schema);
  }

  async executeAsync(relation: Relation, schema: StructType): Promise<Batch[]> {
    return [...batchesOf(await this.client.executeAsync(this.#plan(relation)), schema)];
  }

  explain(relation: Relation, mode: ExplainMode): string {
    return (
      this.client.call("AnalyzePlan", { explain: { plan: this.#plan(relation), mode: EXPLAIN_MODES[mode] } }).explain
        ?.text ?? ""
    );
  }

  /** Spark runs a command now and returns its output, and returns a query as it is. */
  sql({ text, args }: Omit<SqlRelation, "kind">): Relation {
    const responses = this.#command({ sql: { input: sqlMessage({ text, args }) } });
    const local = responses.find((response) => response.sqlResult)?.sqlResult?.relation.local;
    return local ? this.#held("a command's output", { local }) : { kind: "sql", text, args };
  }

  createView(name: readonly string[], query: Relation, global: boolean, replace: boolean): void {
    this.#command({ createView: { input: this.#encoder.encode(query), name: dottedName(name), global, replace } });
  }

  write({ query, target, format, mode, partitionBy, options }: Write): void {
    const to =
      target.kind === "files"
        ? { path: target.path }
        : { table: { name: dottedName(target.name), method: target.kind === "table" ? 1 : 2 } };
    const input = this.#encoder.encode(query);
    this.#command({
      write: { input, ...to, format, mode: SAVE_MODES[mode], partitionBy, options: Object.fromEntries(options) },
    });
  }

  setCached(relation: Relation, level: StorageLevel | undefined): void {
    this.client.call("AnalyzePlan", {
      [level ? "persist" : "unpersist"]: { relation: this.#encoder.encode(relation), level },
    });
  }

  storageLevel(relation: Relation): StorageLevel {
    const { storage } = this.client.call("AnalyzePlan", { storage: { relation: this.#encoder.encode(relation) } });
    return { ...StorageLevel.NONE, ...storage?.level };
  }

  inputFiles(relation: Relation): string[] {
    return this.client.call("AnalyzePlan", { inputFiles: { plan: this.#plan(relation) } }).inputFiles?.files ?? [];
  }

  checkpoint(relation: Relation, options: CheckpointOptions): Relation {
    const responses = this.#command({ checkpoint: { input: this.#encoder.encode(relation), ...options } });
    const stored = responses.find((response) => response.checkpointed)?.checkpointed?.stored;
    return this.#held("a checkpoint", { stored });
  }

  askCatalog({ method, args: [first, second] }: CatalogCall): Value[][] {
    const schema = catalogSchema(method);
    const batches = batchesOf(this.client.execute({ root: { catalog: { [method]: { first, second } } } }), schema);
    return [...rowsOf(batches, childTypes(schema))];
  }

  version(): string {
    return this.client.call("AnalyzePlan", { version: {} }).version?.text ?? "";
  }

  /** Only the cluster ever reads this source, and it has the rows already. */
  #held(description: string, message: Message): Relation {
    const source: DataSource = { description, schema: new StructType(), read: () => [] };
    this.#sources.set(source, message);
    return { kind: "local", source };
  }

  #plan(relation: Relation): Message {
    return { root: this.#encoder.encode(relation) };
  }

  #command(command: Message): ExecuteResponse[] {
    return [...this.client.execute({ command })];
  }
}

function* batchesOf(responses: Iterable<ExecuteResponse>, schema: StructType): Generator<Batch> {
  for (const { schema: sent, arrowBatch } of responses) {
    // Spark resolves a plan anew at each run, so a replaced view or file can change its columns.
    if (sent && !sameShape(typeFrom(sent), schema)) {
      const message = `This DataFrame was ${schema.simpleString()}, but its source now gives ${typeFrom(sent).simpleString()}. Make it again.`;
      throw new SparkError("INCOMPATIBLE_VIEW_SCHEMA_CHANGE", message);
    }
    if (!arrowBatch) continue;
    const batches = [...batchesFromIpc(arrowBatch.data, childTypes(schema))];
    const rows = batches.reduce((sum, batch) => sum + batch.length, 0);
    if (rows !== Number(arrowBatch.rowCount ?? 0)) {
      throw new SparkError(
        "CONNECT.FAILED",
        `Spark announced a batch of ${arrowBatch.rowCount} rows, but sent ${rows}.`,
      );
    }
    yield* batches.filter((batch) => batch.length > 0);
  }
}
