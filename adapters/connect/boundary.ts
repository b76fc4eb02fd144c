import { analyze } from "../../core/analyzer/analyze.js";
import type { Context } from "../../core/analyzer/context.js";
import { qualified } from "../../core/analyzer/relations/columns.js";
import { scanned } from "../../core/analyzer/relations/leaves.js";
import { type Analyzed, Scope, type ScopeColumn } from "../../core/analyzer/scope.js";
import { SparkError } from "../../core/errors.js";
import { quoteIdentifier, quoteName } from "../../core/identifiers.js";
import { scan } from "../../core/plan/build-plan.js";
import { outerReferencesOf } from "../../core/plan/references.js";
import type { Relation } from "../../core/syntax/relation.js";
import { sourceTextOf } from "../../core/syntax/source-text.js";
import type { NameTerm } from "../../core/syntax/term.js";
import { someNode } from "../../core/syntax/walk-node.js";
import type { Cluster } from "./cluster.js";
import type { JavaScriptUse } from "./javascript-use.js";
import { RemoteSource } from "./remote-source.js";
import { splitFilter } from "./split-filter.js";

/** Splits a query that calls JavaScript: each largest part that does not becomes a scan of the cluster. */
export class Boundary {
  constructor(
    private readonly cluster: Cluster,
    private readonly javascript: JavaScriptUse,
  ) {}

  analyze(relation: Relation, context: Context, analyzeHere: () => Analyzed): Analyzed {
    if (this.javascript.in(relation)) {
      const split = relation.kind === "filter" && splitFilter(relation, this.javascript, context.settings);
      return split ? analyze(split, context) : analyzeHere();
    }
    if (relation.kind === "table" && !isCommonTable(relation.name, context)) {
      return qualified(this.#opaque({ kind: "table", name: relation.name }), relation.name);
    }
    if (relation.kind === "read" || relation.kind === "sql") return this.#opaque(relation);
    // Analysis here tells which names reach the columns, which a schema from Spark does not.
    const local = attempt(analyzeHere);
    const isCorrelated = !(local instanceof SparkError) && outerReferencesOf(local.plan).size > 0;
    const hidden =
      local instanceof SparkError ? [] : local.scope.columns.filter((column) => column.hidden && nameOf(column));
    const remote = isCorrelated || isLocalData(relation) ? undefined : this.#sendable(relation, hidden, context);
    if (local instanceof SparkError) {
      if (remote) return this.#opaque(remote);
      throw local;
    }
    return remote ? standingFor(local, hidden, new RemoteSource(this.cluster, remote, local.plan)) : local;
  }

  #opaque(relation: Relation): Analyzed {
    return scanned(new RemoteSource(this.cluster, relation));
  }

  /** The relation in a form that Spark can be sent, with the hidden join keys after its columns. */
  #sendable(relation: Relation, hidden: readonly ScopeColumn[], context: Context): Relation | undefined {
    const keys = hidden.flatMap((column) => nameOf(column) ?? []);
    if (relation.kind === "dataset") {
      return keys.length === 0 ? relation : { kind: "select", child: relation, items: [{ kind: "star" }, ...keys] };
    }
    const source = sourceTextOf(relation);
    const prefix = source && this.#withClause(relation, context);
    if (!source || prefix === undefined) return undefined;
    // A part of the text would count its `?` markers from the wrong place.
    if (Array.isArray(context.args) && `${prefix}${source.text}`.includes("?")) return undefined;
    const select = `SELECT ${["*", ...keys.map((key) => quoteName(key.parts))].join(", ")}\n`;
    const body = source.form === "from" ? select + source.text : prefix ? `(${source.text}\n)` : source.text;
    return { kind: "sql", text: prefix + body, args: Array.isArray(context.args) ? undefined : context.args };
  }

  /** The WITH clause that a part of a query needs, or undefined when its tables cannot all go to the cluster. */
  #withClause(relation: Relation, context: Context): string | undefined {
    const names = (node: Relation, name: string) =>
      someNode(node, (n) => n.kind === "table" && n.name.length === 1 && context.settings.sameName(n.name[0], name));
    const users = [relation];
    const definitions: string[] = [];
    for (const { name, table } of context.commonTables ?? []) {
      if (!users.some((user) => names(user, name))) continue;
      const source = table && sourceTextOf(table.query);
      if (!table || !source || names(table.query, name) || this.javascript.in(table.query)) return undefined;
      const columns = table.columns ? `(${table.columns.map(quoteIdentifier).join(", ")})` : "";
      definitions.unshift(`${quoteIdentifier(name)}${columns} AS (${source.text}\n)`);
      users.push(table.query);
    }
    return definitions.length > 0 ? `WITH ${definitions.join(", ")} ` : "";
  }
}

function attempt(analyze: () => Analyzed): Analyzed | SparkError {
  try {
    return analyze();
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
}

function isCommonTable(name: readonly string[], { commonTables, settings }: Context): boolean {
  return name.length === 1 && !!commonTables?.some((table) => settings.sameName(table.name, name[0]));
}

/** Rows that are here already need no trip to the cluster and back. */
function isLocalData(relation: Relation): boolean {
  return relation.kind === "dataset"
    ? isLocalData(relation.child)
    : relation.kind === "local" && relation.source.schema.length > 0;
}

function nameOf({ attribute, qualifier, side }: ScopeColumn): NameTerm | undefined {
  if (qualifier.length > 0) return { kind: "name", parts: [qualifier[qualifier.length - 1], attribute.name] };
  return side && { kind: "name", parts: [attribute.name], dataset: side };
}

/** A scan that answers to the same names as `local`, with the names and types that Spark gave its columns. */
function standingFor({ scope }: Analyzed, hidden: readonly ScopeColumn[], source: RemoteSource): Analyzed {
  const plan = scan(source);
  const columns = [...scope.visible, ...hidden];
  if (columns.length !== plan.output.length) return { plan, scope: Scope.of(plan.output) };
  const output = plan.output.map((attribute, i) => ({ ...attribute, id: columns[i].attribute.id }));
  const firsts = plan.columns.filter((i) => output.findIndex(({ id }) => id === output[i].id) === i);
  return {
    plan: { ...plan, columns: firsts, output: firsts.map((i) => output[i]) },
    scope: new Scope(
      columns.map((column, i) => ({ ...column, attribute: output[i] })),
      scope.beneath,
    ),
  };
}
