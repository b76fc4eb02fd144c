import { AnalysisException } from "../errors.js";
import { quoteName } from "../identifiers.js";
import type { DatasetRelation } from "../syntax/relation.js";
import type { NameTerm } from "../syntax/term.js";
import { analyze } from "./analyze.js";
import type { Context } from "./context.js";
import { type Lineage, type Match, Scope, type ScopeColumn } from "./scope.js";

/** Notes that every column of a scope came through one more Dataset or join. */
export function withLink(scope: Scope, isJoin = false): Scope {
  const columns = scope.columns.map((column) => ({ ...column, lineage: { previous: column.lineage, isJoin } }));
  return new Scope(columns, scope.beneath);
}

export function findDatasetColumn(
  term: NameTerm,
  dataset: DatasetRelation,
  scope: Scope,
  context: Context,
): Match | undefined {
  const own = analyze(dataset, context).scope.find(term.parts, context.settings);
  const column = own && descendantOf(own.column, scope, context);
  return column && { column, path: own.path };
}

/** The column of `scope` that a Dataset's column became, or failing that, one that shares its source. */
export function descendantOf(
  origin: ScopeColumn,
  scope: Scope,
  { settings }: Context,
  isStar = false,
): ScopeColumn | undefined {
  const candidates = scope.named(origin.attribute.name, settings);
  for (let link = origin.lineage; link; link = link.previous) {
    const wanted = link;
    const reached = candidates.filter((column) => distance(column.lineage, wanted) >= 0);
    if (reached.length === 0) continue;
    // Spark never finds df.col("*") ambiguous, and takes the columns that are nearest to df.
    if (isStar) return reached.toSorted((a, b) => distance(a.lineage, wanted) - distance(b.lineage, wanted))[0];
    // In the condition of df.join(df.filter(...)), and only there, df.col("x") means the side that is df itself.
    const direct = reached.filter(({ lineage }) => lineage?.isJoin && lineage.previous === wanted);
    const best = [direct, reached.filter(({ hidden }) => !hidden)].find(({ length }) => length > 0) ?? reached;
    if (best.every(({ attribute }) => attribute.id === best[0].attribute.id)) return best[0];
    const advice = `Give the sides aliases, as in df.alias("a"), and write col("a.${origin.attribute.name}").`;
    const message = `The column ${quoteName([origin.attribute.name])} is on both sides of a self-join. ${advice}`;
    throw new AnalysisException("AMBIGUOUS_COLUMN_REFERENCE", message);
  }
  return undefined;
}

/** How many links lie between the two, or -1 when `wanted` is not on the way. */
function distance(start: Lineage | undefined, wanted: Lineage): number {
  for (let link = start, steps = 0; link; link = link.previous, steps++) {
    if (link === wanted) return steps;
  }
  return -1;
}
