import { analyze } from "../../core/analyzer/analyze.js";
import type { Context } from "../../core/analyzer/context.js";
import { type Analyzed, planOf } from "../../core/analyzer/scope.js";
import type { Backend } from "../../core/backend.js";
import type { Batch } from "../../core/columnar/vector.js";
import type { CatalogCall } from "../../core/commands/catalog.js";
import { NO_OUTPUT } from "../../core/commands/output.js";
import { notImplemented, SparkError } from "../../core/errors.js";
import { quoteName } from "../../core/identifiers.js";
import { optimize } from "../../core/optimizer/index.js";
import { parseTableName } from "../../core/parser/index.js";
import type { Plan } from "../../core/plan/plan.js";
import { type CheckpointOptions, Engine } from "../../core/session/engine.js";
import type { ExplainMode } from "../../core/session/explain.js";
import type { StorageLevel } from "../../core/session/storage-level.js";
import type { Settings } from "../../core/settings.js";
import { stringTerm } from "../../core/syntax/build.js";
import type { DatasetRelation, Relation, SqlArguments } from "../../core/syntax/relation.js";
import type { Command, CreateView, Statement } from "../../core/syntax/statement.js";
import type { StructType } from "../../core/types/data-type.js";
import type { Value } from "../../core/values/value.js";
import { Boundary } from "./boundary.js";
import { Client } from "./client.js";
import { Cluster } from "./cluster.js";
import {
  fetchGivenSettings,
  fetchSettings,
  following,
  isClusterSetting,
  sendSetting,
  sendSettings,
} from "./cluster-settings.js";
import { parseConnectionString } from "./connection-string.js";
import { JavaScriptUse } from "./javascript-use.js";
import { safelyBound } from "./positional.js";
import { prefetched } from "./prefetch.js";
import { remoteScans, remoteSources } from "./remote-source.js";

/** SET and RESET of what the cluster neither knows nor may be told. */
const OWN_SETTING = /^\s*(re)?set\s+`?(sparklet\.|spark\.remote\b)/i;

/** Sends Spark whatever holds no JavaScript, unresolved. The rest runs as in any session, on top of Spark's rows. */
export class ClusterEngine extends Engine {
  readonly #cluster: Cluster;
  readonly #javascript = new JavaScriptUse(this);
  readonly #boundary: Boundary;

  constructor(
    settings: Settings,
    private readonly localBackend: Backend,
  ) {
    super(settings, localBackend);
    const client = new Client(parseConnectionString(settings.get("spark.remote")));
    this.#cluster = new Cluster(client);
    this.#boundary = new Boundary(this.#cluster, this.#javascript);
    try {
      sendSettings(client, settings);
      this.settings = following(client, settings);
    } catch (error) {
      client.close();
      throw error;
    }
  }

  delegate(relation: Relation, context: Context, analyzeHere: () => Analyzed): Analyzed {
    return this.#boundary.analyze(relation, context, analyzeHere);
  }

  override get version(): string {
    return this.#cluster.version();
  }

  override sibling(): Engine {
    return new ClusterEngine(this.initialSettings, this.localBackend);
  }

  override configure(key: string, value: string | undefined): void {
    const { client } = this.#cluster;
    if ((key === "sparklet.backend" || key === "spark.remote") && value !== this.settings.get(key)) {
      throw new SparkError(
        "CANNOT_MODIFY_STATIC_CONFIG",
        `A session on a cluster cannot change ${key}. Create another session.`,
      );
    }
    const changed = this.settings.with(key, value);
    if (isClusterSetting(key)) sendSetting(client, key, value);
    else if (key === "sparklet.compat") sendSetting(client, "spark.sql.ansi.enabled", String(!changed.compat24));
    this.settings = following(client, changed);
  }

  override setting(key: string): string | undefined {
    return isClusterSetting(key) ? fetchSettings(this.#cluster.client, [key]).get(key) : super.setting(key);
  }

  override givenSettings(): ReadonlyMap<string, string> {
    const own = [...this.settings.entries()].filter(([key]) => !isClusterSetting(key));
    return new Map([...fetchGivenSettings(this.#cluster.client), ...own]);
  }

  protected override check(relation: DatasetRelation): void {
    if (this.#javascript.in(relation)) super.check(relation);
    else this.#cluster.check(relation);
  }

  override schemaOf(relation: Relation): StructType {
    return this.#javascript.in(relation) ? super.schemaOf(relation) : this.#cluster.schemaOf(relation);
  }

  override sql(text: string, args?: SqlArguments): Relation {
    if (OWN_SETTING.test(text)) return super.sql(text, args);
    const statement = this.#javascript.statement(text, args);
    if (statement && this.#isLocal(statement)) return super.sql(text, args);
    if (statement?.kind === "createView") this.#vacate(statement);
    const result = this.#cluster.sql(safelyBound(text, args, this.settings));
    // Any command might have been a SET.
    if (result.kind !== "sql") this.settings = following(this.#cluster.client, this.settings);
    return result;
  }

  override command(command: Command, args?: SqlArguments): Relation {
    const isLocal = this.#isLocal(command);
    if (command.kind === "write") {
      this.#cluster.write(isLocal ? { ...command, query: this.#computed(command.query) } : command);
    } else if (command.kind === "createView" && !isLocal) {
      this.#vacate(command);
      this.#cluster.createView(command.name, command.query, command.scope === "global", command.ifExists === "replace");
    } else if (command.kind === "createView" && command.scope !== "permanent") {
      // Spark refuses a name that is taken, and afterwards SHOW VIEWS lists it. A query that names it never gets there.
      const [global, replace] = [command.scope === "global", command.ifExists === "replace"];
      super.schemaOf(command.query);
      this.#pinInputs(command);
      this.#cluster.createView(command.name, placeholder(command.name), global, replace);
      super.command(command, args);
    } else if (command.kind === "drop") {
      this.#cluster.sql({ text: `DROP VIEW IF EXISTS ${quoteName(command.name)}` });
      super.command(command, args);
    } else if (["insert", "multiInsert", "createTable", "createView", "cache"].includes(command.kind)) {
      throw notImplemented("this command on a cluster when it calls JavaScript", "Use df.write, or a temporary view.");
    } else {
      return super.command(command, args);
    }
    return NO_OUTPUT;
  }

  override execute(relation: Relation): Iterable<Batch> {
    return this.#javascript.in(relation)
      ? super.execute(relation)
      : this.#cluster.execute(relation, this.#resultSchema(relation));
  }

  /** With JavaScript in the query, the cluster's parts are fetched whole first, since the local part cannot wait. */
  override async executeAsync(relation: Relation): Promise<Iterable<Batch>> {
    if (!this.#javascript.in(relation)) return this.#cluster.executeAsync(relation, this.#resultSchema(relation));
    const run = async (plan: Plan): Promise<Iterable<Batch>> =>
      this.backend.execute(await prefetched(optimize(plan, this.settings), run), this.settings);
    return run(this.#planOf(relation));
  }

  override explain(relation: Relation, mode: ExplainMode, args?: SqlArguments): string {
    if (!this.#javascript.in(relation)) return this.#cluster.explain(relation, mode);
    const parts = remoteScans(optimize(this.#planOf(relation, args), this.settings)).map(({ scan, source }) => {
      const sent = scan.output.map((column) => column.name).join(", ") || "only the number of rows";
      const plan = this.#cluster.explain(source.pruned(scan.columns).relation, "simple").replace(/^== .* ==\n/, "");
      return `== On ${source.description}, sending ${sent} ==\n${plan.trimEnd()}\n`;
    });
    return [super.explain(relation, mode, args).replace("== Physical Plan ==", "== In this process =="), ...parts].join(
      "\n",
    );
  }

  override setCached(relation: DatasetRelation, level: StorageLevel | undefined): void {
    if (this.#javascript.in(relation)) super.setCached(relation, level);
    else this.#cluster.setCached(relation, level);
  }

  override storageLevel(relation: DatasetRelation): StorageLevel {
    return this.#javascript.in(relation) ? super.storageLevel(relation) : this.#cluster.storageLevel(relation);
  }

  override inputFiles(relation: Relation): string[] {
    if (!this.#javascript.in(relation)) return this.#cluster.inputFiles(relation);
    const parts = remoteScans(analyze(relation, this.context()).plan).map(
      ({ scan, source }) => source.pruned(scan.columns).relation,
    );
    return [...new Set(parts.flatMap((part) => this.#cluster.inputFiles(part)))];
  }

  override checkpoint(relation: Relation, options: CheckpointOptions): Relation {
    return this.#cluster.checkpoint(this.#javascript.in(relation) ? this.#computed(relation) : relation, options);
  }

  /** The cluster knows neither JavaScript functions nor what the views that call them hold. */
  override askCatalog(call: CatalogCall): Value[][] {
    const { method, args } = call;
    const isView = (name = "") => this.catalog.find(parseTableName(name, this.settings)) !== undefined;
    if ((method === "listColumns" || method === "isCached") && isView(args[0])) return super.askCatalog(call);
    if (method === "functionExists" && this.userFunctions.has(args[0]?.toLowerCase() ?? "")) return [[true]];
    const rows = this.#cluster.askCatalog(call);
    if (method !== "listFunctions") return rows;
    const own = super.askCatalog({ method, args: [undefined, args[1]] });
    return [...rows, ...own.filter(([name]) => this.userFunctions.has(name as string))];
  }

  override stop(): void {
    super.stop();
    this.#cluster.client.close();
  }

  #isLocal(statement: Statement): boolean {
    const name = statement.kind === "drop" ? statement.name : "table" in statement ? statement.table : undefined;
    return (name !== undefined && this.catalog.find(name) !== undefined) || this.#javascript.in(statement);
  }

  /** Lets a view on the cluster take the name of one that is kept here. */
  #vacate({ name, scope, ifExists }: CreateView): void {
    if (scope === "permanent" || ifExists !== "replace") return;
    (scope === "global" ? this.catalog.global : this.catalog.temporary).delete(name[0].toLowerCase());
  }

  /** Spark looks names up at each run, so a DataFrame that takes the name of its own input must keep hold of that. */
  #pinInputs({ name, query, scope }: CreateView): void {
    const fullName = scope === "global" ? ["global_temp", ...name] : name;
    if (query.kind !== "dataset" || this.catalog.find(fullName) || !this.#cluster.has(fullName)) return;
    for (const source of remoteSources(this.#planOf(query), this.settings)) source.pin();
  }

  /** A limit leaves the columns as they are, which saves `show` and `take` a call. */
  #resultSchema(relation: Relation): StructType {
    return this.#cluster.schemaOf(relation.kind === "limit" ? relation.child : relation);
  }

  #planOf(relation: Relation, args?: SqlArguments): Plan {
    this.settings.startQuery();
    return planOf(analyze(relation, this.context(args)));
  }

  /** The rows of a query that runs here, as local data to send up. */
  #computed(query: Relation): Relation {
    const read = () => super.execute(query);
    return { kind: "local", source: { description: "computed rows", schema: super.schemaOf(query), read } };
  }
}

/** Holds a view's name on the cluster. If SQL that only Spark can parse ever reads it, that fails and says why. */
function placeholder(name: readonly string[]): Relation {
  const reason = `The view ${name.join(".")} calls JavaScript, so only SQL that Sparklet can parse may use it.`;
  return {
    kind: "sql",
    text: "SELECT 1 AS in_javascript WHERE raise_error(:reason) IS NULL",
    args: new Map([["reason", stringTerm(reason)]]),
  };
}
