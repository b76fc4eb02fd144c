import { AnalysisException } from "../../errors.js";
import { quoteName } from "../../identifiers.js";
import { named } from "../../plan/build-expr.js";
import type { Attribute, Expr } from "../../plan/expr.js";
import type { Named } from "../../plan/plan.js";
import { textOf } from "../../plan/text.js";
import { containsKind, isDeterministic } from "../../plan/walk-expr.js";
import type { NameTerm, Term } from "../../syntax/term.js";
import type { Clause } from "../context.js";
import { exprAt } from "../expressions/names.js";
import { resolve, unwrap } from "../expressions/resolve.js";
import { expandStar } from "../expressions/star.js";
import { isGenerator, resolveGenerator } from "./generators.js";

/** One resolved item of a select list. */
export interface Item {
  readonly expr: Expr;
  readonly name: string;
  /** An alias that the user wrote, which later items and GROUP BY may use. */
  readonly isAlias?: boolean;
  /** A column that was named and nothing more, so that it keeps its identity and its qualifier. */
  readonly isColumn?: boolean;
  /** It uses the alias of an earlier item. */
  readonly isLateral?: boolean;
  /** For a generator: the columns that it makes from `expr`. */
  readonly generates?: { readonly columns: readonly Attribute[]; readonly outer: boolean };
}

export interface SelectList {
  readonly items: readonly Item[];
  /** Random values that several items share through an alias, to be computed once beforehand, in this order. */
  readonly shared: readonly Named[];
}

export function resolveItems(terms: readonly Term[], base: Clause): SelectList {
  const { settings } = base.context;
  const items: Item[] = [];
  const shared: Named[] = [];
  let isLateral = false;
  const earlierAlias = (term: NameTerm, insideAggregate: boolean): Expr | undefined => {
    const item = findAlias(items, term, base, "AMBIGUOUS_LATERAL_COLUMN_ALIAS");
    if (!item) return undefined;
    if (insideAggregate) {
      const message = `The alias ${item.name} cannot be used inside an aggregate of the same select list.`;
      throw new AnalysisException("UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC", message);
    }
    isLateral = true;
    let { expr } = item;
    if (!isDeterministic(expr) && !containsKind(expr, "aggregate", "window")) {
      shared.push(named(item.name, expr));
      expr = shared[shared.length - 1].attribute;
      items[items.indexOf(item)] = { ...item, expr };
    }
    const root = { ...exprAt(expr, term.parts.slice(0, 1), settings), text: `lateralAliasReference(${term.parts[0]})` };
    return term.parts.length === 1 ? root : exprAt(expr, term.parts, settings);
  };
  const clause: Clause = { ...base, lookup: (term, inside) => base.lookup(term, inside) ?? earlierAlias(term, inside) };
  for (const term of terms) {
    isLateral = false;
    for (const item of resolveItem(term, clause)) items.push(isLateral ? { ...item, isLateral } : item);
  }
  return { items, shared };
}

/** The item that a name refers to by its alias. */
export function findAlias(
  items: readonly Item[],
  term: NameTerm,
  { context }: Clause,
  ambiguity: string,
): Item | undefined {
  if (term.dataset) return undefined;
  const found = items.filter((item) => item.isAlias && context.settings.sameName(item.name, term.parts[0]));
  if (found.length <= 1) return found[0];
  throw new AnalysisException(
    ambiguity,
    `${found.length} items of the select list are named ${quoteName([term.parts[0]])}.`,
  );
}

export function resolveItem(written: Term, clause: Clause): Item[] {
  const outermost = unwrap(written, clause.context);
  let term = outermost;
  while (term.kind === "alias") term = unwrap(term.child, clause.context);
  const names = outermost.kind === "alias" ? outermost.names : undefined;
  if (term.kind === "star" && !names) return expandStar(term, clause).map((expr) => namedItem(expr));
  if (isGenerator(term, clause.context)) return [resolveGenerator(term, names ?? [], false, clause)];
  if (names) return [{ expr: resolve(names.length === 1 ? term : outermost, clause), name: names[0], isAlias: true }];
  const expr = resolve(term, clause);
  if (term.kind === "name") return [{ ...namedItem(expr), isAlias: expr.kind === "call" && term.parts.length > 1 }];
  return [{ expr, name: castName(term, clause) ?? textOf(expr) }];
}

export function columnItem(attribute: Attribute): Item {
  return { expr: attribute, name: attribute.name, isColumn: true };
}

function namedItem(expr: Expr): Item {
  const name = expr.fieldName ?? textOf(expr);
  const isColumn = expr.kind === "attribute" && expr.name.toLowerCase() === name.toLowerCase();
  return { expr, name, isColumn };
}

/** A cast of a column or an alias keeps that name. */
function castName(term: Term, clause: Clause): string | undefined {
  if (term.kind !== "cast") return undefined;
  const child = unwrap(term.child, clause.context);
  if (child.kind === "alias") return child.names[0];
  const column = child.kind === "name" ? resolve(child, clause) : undefined;
  return column?.kind === "attribute" || (child.kind === "name" && child.parts.length === 1)
    ? column?.fieldName
    : undefined;
}
