import { AnalysisException } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { and, coalesce, FALSE, ifElse, literal, named, or, TRUE } from "../../plan/build-expr.js";
import { aggregate, filter, limit, project } from "../../plan/build-plan.js";
import type { Expr, Subquery } from "../../plan/expr.js";
import type { Plan } from "../../plan/plan.js";
import { freshCopy, outerReferencesOf } from "../../plan/references.js";
import { containsKind, mapChildren, sameExpr } from "../../plan/walk-expr.js";
import type { Settings } from "../../settings.js";
import { BooleanType, LongType } from "../../types/data-type.js";
import { withColumns } from "../columns.js";
import { isNullLiteral } from "../fold-constants.js";
import { isGlobalAggregate, yieldsOneRow } from "../properties.js";
import { negatedOperand } from "../simplify-booleans.js";
import { aggregateColumn, onlyValue, rowCount } from "./builders.js";
import { dependentJoin } from "./dependent-join.js";
import { not, pushNotInward } from "./negation.js";

/** Joins subqueries, which have none of their own, to the input of the expressions that hold them. */
export class Attachment {
  readonly #scalars: (readonly [Subquery, Expr])[] = [];

  constructor(
    /** The input, with the joins made so far. */
    public plan: Plan,
    readonly settings: Settings,
  ) {}

  /** Keeps the rows for which a condition is true, by a semi or anti join where it can. */
  filter(condition: Expr): void {
    const test = pushNotInward(condition, this.settings);
    if (test.kind === "and") {
      for (const part of test.args) this.filter(part);
      return;
    }
    const negated = negatedOperand(test);
    const subquery = negated ?? test;
    if (subquery.kind !== "subquery" || subquery.form === "scalar" || looksForNull(subquery)) {
      const rewritten = this.rewrite(test);
      this.plan = filter(this.plan, rewritten);
      return;
    }
    const values = this.#valuesOf(subquery);
    const matches = withoutTrimmings(matching(subquery, values, this.settings));
    this.plan = dependentJoin(negated ? "anti" : "semi", this.plan, matches, this.settings);
    for (const rows of negated ? undecided(subquery, values, this.settings) : []) {
      const found = this.#exists(rows);
      this.plan = filter(this.plan, not(found, this.settings));
    }
  }

  /**
   * The expression with columns of `plan` in place of its subqueries. As in Spark, IN is true or false and never
   * unknown: both it and NOT IN are false where the standard has null.
   */
  rewrite(original: Expr): Expr {
    if (!containsKind(original, "subquery")) return original;
    if (original.kind === "lambda") {
      const message = "A subquery cannot stand in a lambda function. Compute it as a column first.";
      throw new AnalysisException("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION", message);
    }
    const expr = pushNotInward(original, this.settings);
    const negated = negatedOperand(expr);
    const subquery = negated ?? expr;
    if (subquery.kind !== "subquery") return mapChildren(expr, (child) => this.rewrite(child));
    const value = subquery.form === "scalar" ? this.#scalar(subquery) : this.#test(subquery, negated !== undefined);
    return negated ? not(value, this.settings) : value;
  }

  #test(subquery: Subquery, countsUndecided: boolean): Expr {
    if (looksForNull(subquery))
      return ifElse(this.#exists(freshCopy(subquery.plan)), literal(null, BooleanType), FALSE);
    const values = this.#valuesOf(subquery);
    const doubtful = countsUndecided ? undecided(subquery, values, this.settings) : [];
    return or([matching(subquery, values, this.settings), ...doubtful].map((rows) => this.#exists(rows)));
  }

  /** The values that IN looks for, each computed once, as a column. */
  #valuesOf({ args }: Subquery): Expr[] {
    return args.map((arg) => {
      const value = this.rewrite(arg);
      if (value.kind === "attribute" || value.kind === "literal") return value;
      const column = named("value", value);
      this.plan = withColumns(this.plan, [column]);
      return column.attribute;
    });
  }

  #exists(rows: Plan): Expr {
    const count = rowCount(this.settings);
    const counted = aggregate(withoutTrimmings(rows), [], [count]);
    this.plan = dependentJoin("inner", this.plan, counted, this.settings);
    return callBuiltin(">", [count.attribute, literal(0, LongType)], this.settings);
  }

  #scalar(subquery: Subquery): Expr {
    const known = this.#scalars.find(([other]) => sameExpr(other, subquery));
    if (known) return known[1];
    const single = singleRow(freshCopy(subquery.plan), this.settings);
    this.plan = dependentJoin("inner", this.plan, single, this.settings);
    this.#scalars.push([subquery, single.output[0]]);
    return single.output[0];
  }
}

function looksForNull({ args }: Subquery): boolean {
  return args.length === 1 && isNullLiteral(args[0]);
}

/** A plan with exactly one row, whose one column is new and holds the value of a scalar subquery. */
function singleRow(plan: Plan, settings: Settings): Plan {
  const [column] = plan.output;
  if (yieldsOneRow(plan)) return project(plan, [named(column.name, column)]);
  const [count, first] = [rowCount(settings), aggregateColumn("first", column, settings)];
  const rows = outerReferencesOf(plan).size === 0 ? limit(plan, 2) : plan;
  return project(aggregate(rows, [], [count, first]), [
    named(column.name, onlyValue(count.attribute, first.attribute)),
  ]);
}

/** Drops the top nodes that have no bearing on whether there is a row. */
function withoutTrimmings(plan: Plan): Plan {
  const keepsSomeRow =
    plan.kind === "limit"
      ? plan.offset === 0 && plan.limit !== 0
      : plan.kind === "project" ||
        plan.kind === "sort" ||
        plan.kind === "window" ||
        (plan.kind === "aggregate" && !isGlobalAggregate(plan));
  if (keepsSomeRow && "child" in plan) return withoutTrimmings(plan.child);
  return outerReferencesOf(plan).size === 0 ? limit(plan, 1) : plan;
}

/** The rows of an EXISTS, or those of an IN that equal its values. */
function matching(subquery: Subquery, values: readonly Expr[], settings: Settings): Plan {
  const rows = freshCopy(subquery.plan);
  return values.length === 0 ? rows : filter(rows, and(equalities(values, rows, settings)));
}

function equalities(values: readonly Expr[], { output }: Plan, settings: Settings): Expr[] {
  return values.map((value, i) => callBuiltin("=", [value, output[i]], settings));
}

/**
 * The rows of an IN that a null keeps from being told apart from its values: those for a null value, and those with
 * a null. Neither needs every value to be compared with every row.
 */
function undecided(subquery: Subquery, values: readonly Expr[], settings: Settings): Plan[] {
  return [false, true].flatMap((isNullInRow) => {
    const rows = freshCopy(subquery.plan);
    const suspects = (isNullInRow ? rows.output.slice(0, values.length) : values).filter(({ nullable }) => nullable);
    if (suspects.length === 0) return [];
    const hasNull = or(suspects.map((suspect) => callBuiltin("isnull", [suspect], settings)));
    const agrees =
      values.length === 1 ? [] : equalities(values, rows, settings).map((equal) => coalesce([equal, TRUE]));
    return [filter(rows, and([hasNull, ...agrees]))];
  });
}
