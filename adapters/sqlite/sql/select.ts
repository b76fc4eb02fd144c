import { type SelectQueryBuilder, sql } from "kysely";
import { internalError } from "../../../core/errors.js";
import type { Attribute } from "../../../core/plan/expr.js";
import { type Fragment, junction, leaf, NULL } from "./fragment.js";
import { kysely, type Sql } from "./kysely.js";

/**
 * One SELECT under construction. An operator adds its clause when that means the same as running after the others,
 * and otherwise nests this SELECT in a new one.
 *
 * Rows keep their order without a column that numbers them: SQLite reads a table by rowid and a subquery as it is
 * made, and its sorter, which serves ORDER BY, GROUP BY and windows, is stable on the one thread that it is given.
 */
export interface Select {
  /** A table or a subquery, with its joins. */
  readonly from: Sql;
  /** By attribute id. */
  readonly columns: ReadonlyMap<number, Fragment>;
  readonly where: readonly Fragment[];
  /** Present in every aggregation, even one without keys. */
  readonly groupBy?: readonly Fragment[];
  readonly having: readonly Fragment[];
  readonly orderBy: readonly Fragment[];
  readonly limit?: { readonly count: number | undefined; readonly offset: number };
  /** SQLite chooses at which of the nested loops to test each WHERE term. */
  readonly hasJoins?: boolean;
  /** Its values depend on exactly which rows it sees, so no filter, sort or join may be merged into it. */
  readonly isSealed?: boolean;
  /** It starts from a file's table or view, which SQLite may read through an index. */
  readonly stored?: { readonly rowid: Fragment | undefined };
  /** How many subqueries and joins lie beneath it. */
  readonly depth: number;
}

export type Query = SelectQueryBuilder<Record<string, Record<string, unknown>>, string, unknown>;

export function columnName({ id }: Pick<Attribute, "id">): string {
  return `c${id}`;
}

export function columnsNamedById(attributes: readonly Pick<Attribute, "id">[]): Map<number, Fragment> {
  return new Map(attributes.map((attribute) => [attribute.id, leaf(sql.ref(columnName(attribute)))]));
}

export function selectFrom(from: Sql, columns: Select["columns"], depth = 0): Select {
  return { from, columns, where: [], having: [], orderBy: [], depth };
}

export function columnOf({ columns }: Pick<Select, "columns">, { id, name }: Attribute): Fragment {
  const column = columns.get(id);
  if (column) return column;
  throw internalError(`The column ${name}#${id} is not among an operator's inputs.`);
}

/** Whether it has nothing but FROM and WHERE. */
export function isPlain(select: Select): boolean {
  return !select.groupBy && !select.limit && !select.isSealed && select.orderBy.length === 0;
}

export function someColumn(select: Select, test: (column: Fragment) => boolean): boolean {
  return [...select.columns.values()].some(test);
}

/** With an OFFSET, SQLite neither flattens a subquery, nor pushes filters into it, nor drops its ORDER BY. */
const FENCE = { count: undefined, offset: 0 };

/** Starts a new SELECT over a finished one, whose expressions SQLite then evaluates once per row. */
export function nest(select: Select): Select {
  const ids = [...select.columns.keys()].map((id) => ({ id }));
  const isSafe = select.groupBy && select.orderBy.length === 0 && !someColumn(select, (column) => column.callsBack);
  const inner = isSafe || select.limit ? select : { ...select, limit: FENCE };
  const query = render(inner, [...select.columns.values()], ids.map(columnName));
  return selectFrom(sql`${query}`, columnsNamedById(ids), select.depth + 1);
}

export function nestUnless(canMerge: boolean, select: Select): Select {
  return canMerge ? select : nest(select);
}

/** The query that yields `output`, under the names of `names`. */
export function queryOf(select: Select, output: readonly Attribute[], names = output): Query {
  const columns = output.map((attribute) => columnOf(select, attribute));
  return render(select, columns, names.map(columnName));
}

function render(select: Select, columns: readonly Fragment[], names: readonly string[]): Query {
  const { from, where, groupBy, having, orderBy, limit } = select;
  const selections = columns.map((column, i) => column.sql.as(names[i]));
  // SQL has no empty select list, and it is a call in that list that makes a query without keys an aggregation.
  if (selections.length === 0) selections.push((groupBy ? sql`count(*)` : NULL.sql).as("nothing"));
  let query = kysely.selectFrom(unaliased(from)).select(selections) as Query;
  if (where.length > 0) query = query.where(sql<boolean>`${junction("and", where).sql}`);
  if (groupBy?.length) query = query.groupBy(groupBy.map((key) => key.sql));
  if (having.length > 0) query = query.having(sql<boolean>`${junction("and", having).sql}`);
  for (const term of orderBy) query = query.orderBy(term.sql);
  if (!limit) return query;
  query = query.limit(sql.lit(rowCount(limit.count ?? -1)));
  return limit.count === undefined || limit.offset > 0 ? query.offset(sql.lit(rowCount(limit.offset))) : query;
}

function rowCount(count: number): number {
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

/** Kysely's types ask for an alias on every FROM item, but column names are unique here, so none is needed. */
function unaliased(from: Sql): string {
  return from as unknown as string;
}
