import { unreachable } from "../errors.js";
import { sameType } from "../types/families.js";
import type { Value } from "../values/value.js";
import type { AggregateCall, Expr, FrameBound, SortKey, WindowFunction } from "./expr.js";

export type ExprMapper = (expr: Expr) => Expr;

/** Rebuilds a node from its mapped children, or returns it itself when none changed. A subquery's plan is no child. */
export function mapChildren<E extends Expr>(expr: E, mapper: ExprMapper): E {
  let changed = false;
  const rebuilt = rebuild(expr, (child) => {
    const mapped = mapper(child);
    changed ||= mapped !== child;
    return mapped;
  });
  return changed ? (rebuilt as E) : expr;
}

function rebuild(expr: Expr, map: ExprMapper): Expr {
  switch (expr.kind) {
    case "literal":
    case "attribute":
      return expr;
    case "call":
    case "and":
    case "or":
    case "coalesce":
    case "grouping":
    case "subquery":
      return { ...expr, args: expr.args.map(map) };
    case "cast":
    case "try":
      return { ...expr, child: map(expr.child) };
    case "case": {
      const branches = expr.branches.map(({ when, value }) => ({ when: map(when), value: map(value) }));
      return { ...expr, branches, otherwise: map(expr.otherwise) };
    }
    case "lambda":
      return { ...expr, body: map(expr.body) };
    case "aggregate":
      return rebuildAggregate(expr, map);
    case "window": {
      const fn = rebuildWindowFunction(expr.fn, map);
      return { ...expr, fn, partitionBy: expr.partitionBy.map(map), orderBy: mapSortKeys(expr.orderBy, map) };
    }
    default:
      return unreachable(expr);
  }
}

function rebuildAggregate(call: AggregateCall, map: ExprMapper): AggregateCall {
  return { ...call, args: call.args.map(map), filter: call.filter && map(call.filter) };
}

/** A window's own aggregate is no child of it, so that only the aggregates of a GROUP BY are ever found. */
function rebuildWindowFunction(fn: WindowFunction, map: ExprMapper): WindowFunction {
  if (fn.kind === "ranking") return fn;
  if (fn.kind === "offset") return { ...fn, value: map(fn.value), fallback: map(fn.fallback) };
  const bound = (b: FrameBound): FrameBound => (b.kind === "value" ? { ...b, limit: map(b.limit) } : b);
  const call = rebuildAggregate(fn.call, map);
  return { ...fn, call, frame: { ...fn.frame, start: bound(fn.frame.start), end: bound(fn.frame.end) } };
}

export function mapSortKeys(keys: readonly SortKey[], map: ExprMapper): SortKey[] {
  return keys.map((key) => ({ ...key, expr: map(key.expr) }));
}

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "call") return expr.args;
  const children: Expr[] = [];
  rebuild(expr, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** Rewrites the children first, then the node. */
export function transformUp(expr: Expr, rule: ExprMapper): Expr {
  return rule(mapChildren(expr, (child) => transformUp(child, rule)));
}

/** Replaces the topmost nodes for which `rule` has an answer, and does not look inside the replacements. */
export function replaceTopmost(expr: Expr, rule: (expr: Expr) => Expr | undefined): Expr {
  return rule(expr) ?? mapChildren(expr, (child) => replaceTopmost(child, rule));
}

/** The first node that passes the test, parents before children. */
export function findExpr(expr: Expr, test: (expr: Expr) => boolean): Expr | undefined {
  if (test(expr)) return expr;
  for (const child of childrenOf(expr)) {
    const found = findExpr(child, test);
    if (found) return found;
  }
  return undefined;
}

export function containsKind(expr: Expr, ...kinds: Expr["kind"][]): boolean {
  return findExpr(expr, (node) => kinds.includes(node.kind)) !== undefined;
}

export function isDeterministic(expr: Expr): boolean {
  return !findExpr(expr, (node) => (node.kind === "call" || node.kind === "aggregate") && !node.fn.deterministic);
}

/** Whether two expressions are the same computation, whatever they are called. */
export function sameExpr(a: Expr, b: Expr): boolean {
  return matches(a, b, new Map());
}

/** `parameters` pairs the ids of lambda parameters in `a` with those in `b`. */
function matches(a: Expr, b: Expr, parameters: Map<number, number>): boolean {
  if (a === b) return true;
  if (a.kind === "attribute") return b.kind === "attribute" && (parameters.get(a.id) ?? a.id) === b.id;
  if (a.kind !== b.kind || !sameType(a.type, b.type)) return false;
  if (a.kind === "lambda" && b.kind === "lambda") {
    for (const [i, parameter] of a.parameters.entries()) parameters.set(parameter.id, b.parameters[i]?.id);
  }
  if (!sameDetails(detailsOf(a), detailsOf(b))) return false;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  const inOrder = (others: readonly Expr[]) => left.every((child, i) => matches(child, others[i], parameters));
  const commutes = a.kind === "call" && (a.fn.primitive === "add" || a.fn.primitive === "multiply");
  return left.length === right.length && (inOrder(right) || (commutes && inOrder(right.toReversed())));
}

/** What tells two nodes of one kind apart, other than their types and children. */
function detailsOf(expr: Expr): unknown {
  switch (expr.kind) {
    case "literal":
      return expr.value satisfies Value;
    case "call":
      return expr.fn.deterministic ? [expr.fn.name, expr.fn.identity] : expr.fn;
    case "cast":
      return expr.mode;
    case "aggregate":
      return [expr.fn.name, expr.fn.identity, expr.distinct, expr.args.length];
    case "grouping":
      return expr.form;
    case "subquery":
      return [expr.form, expr.identity ?? expr.plan];
    case "window": {
      const order = expr.orderBy.map((key) => [key.ascending, key.nullsFirst]);
      return [expr.partitionBy.length, order, windowDetailsOf(expr.fn)];
    }
    default:
      return undefined;
  }
}

function windowDetailsOf(fn: WindowFunction): unknown {
  if (fn.kind === "ranking") return [fn.fn.name, fn.fn.buckets];
  if (fn.kind === "offset") return [fn.offset, fn.ignoreNulls];
  const bound = (b: FrameBound) => (b.kind === "rows" ? b.offset : b.kind);
  return [detailsOf(fn.call), fn.frame.unit, bound(fn.frame.start), bound(fn.frame.end)];
}

function sameDetails(a: unknown, b: unknown): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, i) => sameDetails(item, b[i]));
}
