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
export function descendantOf(origin: ScopeColumn, scope: Scope, { settings }: Context): ScopeColumn | undefined {
  const candidates = scope.named(origin.attribute.name, settings);
  for (let link = origin.lineage; link; link = link.previous) {
    const wanted = link;
    const reached = candidates.flatMap((column) => {
      const route = routeTo(column.lineage, wanted);
      return route ? [{ column, ...route }] : [];
    });
    if (reached.length === 0) continue;
    // In df.join(df.filter(...)), df.col("x") means the side that is df itself.
    const direct = reached.filter((route) => route.joinedDirectly);
    const best = direct.length > 0 ? direct : reached;
    if (best.every(({ column }) => column.attribute.id === best[0].column.attribute.id)) return best[0].column;
    const advice = `Give the sides aliases, as in df.alias("a"), and write col("a.${origin.attribute.name}").`;
    const message = `The column ${quoteName([origin.attribute.name])} is on both sides of a self-join. ${advice}`;
    throw new AnalysisException("AMBIGUOUS_COLUMN_REFERENCE", message);
  }
  return undefined;
}

function routeTo(start: Lineage | undefined, wanted: Lineage): { joinedDirectly: boolean } | undefined {
  let later: Lineage | undefined;
  for (let link = start; link; later = link, link = link.previous) {
    if (link === wanted) return { joinedDirectly: !!later?.isJoin };
  }
  return undefined;
}
