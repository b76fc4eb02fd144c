import { explicitCast } from "../../casts/cast.js";
import type { Attribute, Expr } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import { nameTerm } from "../../syntax/build.js";
import type { NameTerm, Term } from "../../syntax/term.js";
import { BooleanType } from "../../types/data-type.js";
import type { Aggregation } from "../aggregation.js";
import type { Clause } from "../context.js";
import { exprAt, unresolved } from "../expressions/names.js";
import { resolve } from "../expressions/resolve.js";
import { orElse } from "../or-else.js";
import { requireNoWindow } from "../placement.js";
import { findAlias, type Item } from "./select-items.js";

/** In HAVING a name means the input's column where that is grouped or aggregated, and otherwise an item's alias. */
export function resolveHaving(term: Term, items: readonly Item[], aggregation: Aggregation, base: Clause): Expr {
  const { settings } = base.context;
  // Here a name that Spark made up for an item counts as an alias too.
  const named = items.map((item) => ({ ...item, isAlias: !item.isColumn }));
  const aliasFor = (name: NameTerm): Expr | undefined => {
    const item = findAlias(named, name, base, "AMBIGUOUS_REFERENCE");
    return item && exprAt(item.expr, name.parts, settings);
  };
  const attempt = (prefersAlias: (name: NameTerm) => boolean, ungrouped: (column: Attribute) => Expr): Expr => {
    const lookup: Clause["lookup"] = (name, insideAggregate) =>
      (!insideAggregate && prefersAlias(name) ? aliasFor(name) : undefined) ??
      orElse(
        () => base.lookup(name, insideAggregate),
        /^(AMBIGUOUS_REFERENCE|INVALID_EXTRACT|FIELD_NOT_FOUND)/,
        () => aliasFor(name),
      ) ??
      aliasFor(name);
    const clause = { ...base, lookup, adoptAggregate: aggregation.add.bind(aggregation) };
    const condition = requireNoWindow(resolve(term, clause), "HAVING");
    return aggregation.lift(
      condition.type === BooleanType ? condition : explicitCast(condition, BooleanType, settings, false),
      ungrouped,
    );
  };
  const refuse = (column: Attribute): never => {
    throw unresolved(nameTerm(textOf(column)), base.scope, "HAVING can only use keys, aggregates and aliases.");
  };
  const shadowed: string[] = [];
  const noteShadowed = (column: Attribute): Expr => {
    shadowed.push(column.name);
    return column;
  };
  const inputFirst = (): Expr => {
    const condition = attempt(() => false, noteShadowed);
    if (shadowed.length === 0) return condition;
    return attempt((name) => shadowed.some((other) => settings.sameName(other, name.parts[0])), refuse);
  };
  // Reading a name as the input's column can be what made the types clash.
  return orElse(inputFirst, /^DATATYPE_MISMATCH/, () => attempt(() => true, refuse));
}
