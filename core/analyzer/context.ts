import type { Batch } from "../columnar/vector.js";
import type { FunctionDefinition } from "../functions/definition.js";
import type { AggregateCall, Attribute, Expr } from "../plan/expr.js";
import type { Plan } from "../plan/plan.js";
import type { Settings } from "../settings.js";
import type { CommonTable, Relation, SelectRelation, SqlArguments } from "../syntax/relation.js";
import type { NameTerm } from "../syntax/term.js";
import type { Analyzed, Scope } from "./scope.js";

/** A view or table, as the analyzer needs it. */
export interface NamedRelation {
  readonly qualifier: readonly string[];
  readonly relation: Relation;
  /** A view written in SQL keeps the settings that it was created under. */
  readonly settings?: Settings;
}

/** What the session knows by name. */
export interface Names {
  /** Throws when there is none. */
  relation(name: readonly string[]): NamedRelation;
  /** Throws when there is none. */
  function(name: string): FunctionDefinition;
  /** For the few operations whose columns depend on the data. */
  run(plan: Plan): Iterable<Batch>;
  /** Lets a session on a cluster put a scan in the place of a relation that it will run there. */
  delegate?(relation: Relation, context: Context, analyzeHere: () => Analyzed): Analyzed;
}

/** What a relation is analyzed under. */
export interface Context {
  readonly settings: Settings;
  readonly names: Names;
  /** The CTEs in reach, innermost first. */
  readonly commonTables?: readonly { readonly name: string; readonly table?: CommonTable; open(): Analyzed }[];
  readonly args?: SqlArguments;
  /** The clause that this subquery stands in. As in Spark, only the nearest one can be seen. */
  readonly outer?: Clause;
  readonly viewDepth?: number;
}

/** What an expression is resolved under. */
export interface Clause {
  readonly context: Context;
  /** For `*` and for suggestions. */
  readonly scope: Scope;
  lookup(name: NameTerm, insideAggregate: boolean): Expr | undefined;
  readonly windows?: SelectRelation["windows"];
  /** In HAVING: takes over an aggregate that a subquery wrote over this query's columns. */
  adoptAggregate?(call: AggregateCall): Attribute;
  readonly insideAggregate?: boolean;
  /** Innermost first. */
  readonly lambdaParameters?: readonly Attribute[];
}
