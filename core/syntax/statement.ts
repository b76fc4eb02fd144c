import type { Relation } from "./relation.js";

export type Statement = { readonly kind: "query"; readonly query: Relation } | Command;

/** A statement that runs as soon as `spark.sql` is given it. */
export type Command = CreateView;

export interface CreateView {
  readonly kind: "createView";
  readonly name: readonly string[];
  readonly columns?: readonly string[];
  readonly query: Relation;
  readonly scope: "temporary" | "global" | "permanent";
  readonly ifExists: "error" | "replace" | "ignore";
}
