import { implicitCast } from "../../casts/cast.js";
import { commonType, widerTypeWithoutStrings } from "../../coercion/common-type.js";
import { AnalysisException } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { literal, newAttribute, or } from "../../plan/build-expr.js";
import { filter, generate } from "../../plan/build-plan.js";
import { referencesOf } from "../../plan/references.js";
import type { UnpivotRelation } from "../../syntax/relation.js";
import type { Term } from "../../syntax/term.js";
import { StringType } from "../../types/data-type.js";
import type { Context } from "../context.js";
import { clauseOver } from "../expressions/names.js";
import { type Analyzed, Scope } from "../scope.js";
import { select } from "./select.js";
import { columnItem, type Item, resolveItem } from "./select-items.js";

export function analyzeUnpivot(relation: UnpivotRelation, input: Analyzed, context: Context): Analyzed {
  const { settings } = context;
  const clause = clauseOver(input.scope, context);
  const itemsOf = (terms: readonly Term[]) => terms.flatMap((term) => resolveItem(term, clause));
  const allBut = (items: readonly Item[]) => {
    const used = referencesOf(items.map((item) => item.expr));
    return input.scope.attributes.filter(({ id }) => !used.has(id)).map(columnItem);
  };
  const givenIds = relation.ids && itemsOf(relation.ids);
  const rows: { items: Item[]; alias?: string }[] =
    relation.values?.map(({ columns, alias }) => ({ items: itemsOf(columns), alias })) ??
    allBut(givenIds ?? []).map((item) => ({ items: [item] }));
  if (rows.length === 0)
    throw new AnalysisException("UNPIVOT_REQUIRES_VALUE_COLUMNS", "There are no columns to unpivot.");
  if (rows.some(({ items }) => items.length !== relation.valueColumns.length)) {
    const message = `Each group of unpivoted columns must have ${relation.valueColumns.length}, one for each value column.`;
    throw new AnalysisException("UNPIVOT_VALUE_SIZE_MISMATCH", message);
  }
  const values = relation.valueColumns.map((name, i) => {
    const exprs = rows.map(({ items }) => items[i].expr);
    const type = commonType(
      exprs.map((expr) => expr.type),
      settings,
      widerTypeWithoutStrings,
    );
    if (type)
      return newAttribute(
        name,
        type,
        exprs.some((expr) => expr.nullable),
      );
    const message = `The columns that go into ${name} have no common type: ${[...new Set(exprs.map((e) => e.type.sql()))].join(", ")}.`;
    throw new AnalysisException("UNPIVOT_VALUE_DATA_TYPE_MISMATCH", message);
  });
  const generated = [newAttribute(relation.nameColumn, StringType, false), ...values];
  const structs = rows.map(({ items, alias }) => {
    const label = literal(alias ?? items.map((item) => item.name).join("_"), StringType);
    const fields = [label, ...items.map((item, i) => implicitCast(item.expr, values[i].type, settings))];
    return callBuiltin(
      "struct",
      fields.map((field, i) => ({ ...field, fieldName: `field${i}` })),
      settings,
    );
  });
  const expanded = generate(input.plan, callBuiltin("array", structs, settings), generated, false);
  const plan = relation.includeNulls
    ? expanded
    : filter(expanded, or(values.map((v) => callBuiltin("isnotnull", [v], settings))));
  const items = [...(givenIds ?? allBut(rows.flatMap((row) => row.items))), ...generated.map(columnItem)];
  const result = select({ plan, scope: input.scope }, { items, shared: [] }, clause);
  return { plan: result.plan, scope: new Scope(result.scope.columns) };
}
