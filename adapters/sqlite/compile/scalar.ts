import { evaluatorOf } from "../../../core/plan/evaluate.js";
import type { Call, Expr, SortKey } from "../../../core/plan/expr.js";
import { referencesOf } from "../../../core/plan/references.js";
import { textOf } from "../../../core/plan/text.js";
import { childrenOf } from "../../../core/plan/walk-expr.js";
import { scalarFunction } from "../callbacks/register.js";
import { type Fragment, fragment, junction, list, literalFragment } from "../sql/fragment.js";
import { columnOf, type Select } from "../sql/select.js";
import { callBack } from "./calls.js";
import type { Context } from "./context.js";
import { exactOperatorOf, guardedOperatorOf } from "./operators.js";

type Scope = Pick<Select, "columns">;

/** Deeper expressions become callbacks, well before SQLite's limit of 1000. */
const MAX_DEPTH = 12;

/**
 * Translates an expression. The topmost node that SQLite has no exact operator for becomes one callback with all that
 * lies under it, so that lambdas, `try` and the order of evaluation are the core evaluator's.
 */
export function scalar(expr: Expr, scope: Scope, context: Context, depth = 0): Fragment {
  if (expr.kind === "literal") return literalFragment(expr);
  if (expr.kind === "attribute") return columnOf(scope, expr);
  if (depth >= MAX_DEPTH) return callback(expr, scope, context);
  const child = (node: Expr) => scalar(node, scope, context, depth + 1);
  if (expr.kind === "coalesce" && isNativeNode(expr)) return fragment`coalesce(${list(expr.args.map(child))})`;
  if (expr.kind === "case" && isNativeNode(expr)) {
    const branches = expr.branches.map(({ when, value }) => fragment`when ${child(when)} then ${child(value)}`);
    return fragment`case ${list(branches, " ")} else ${child(expr.otherwise)} end`;
  }
  // SQLite's operators evaluate every operand, where Spark's may stop at the first.
  const operands = childrenOf(expr);
  if (isNativeNode(expr) && operands.slice(1).every((operand) => isNative(operand, depth + 1))) {
    if (expr.kind === "and" || expr.kind === "or") return junction(expr.kind, operands.map(child));
    const operator = (expr.kind === "call" || expr.kind === "cast") && exactOperatorOf(expr);
    if (operator && expr.kind === "call" && expr.fn.primitive === "in")
      return operator(child(operands[0]), list(operands.slice(1).map(child)));
    if (operator) return operator(...operands.map(child));
  }
  return (expr.kind === "call" && guarded(expr, scope, context)) || callback(expr, scope, context);
}

/** Whether an expression needs no callback, and so can neither fail nor have effects. */
export function isNative(expr: Expr, depth = 0): boolean {
  if (expr.kind === "literal" || expr.kind === "attribute") return true;
  return depth < MAX_DEPTH && isNativeNode(expr) && childrenOf(expr).every((child) => isNative(child, depth + 1));
}

function isNativeNode(expr: Expr): boolean {
  switch (expr.kind) {
    case "call":
    case "cast":
      return exactOperatorOf(expr) !== undefined;
    case "coalesce":
      return expr.args.length > 1 && expr.args.length <= 100;
    case "case":
      return expr.branches.length > 0;
    default:
      return expr.kind === "and" || expr.kind === "or";
  }
}

/** Arithmetic on simple operands, which calls the kernel only for the rows that need it. */
function guarded(call: Call, scope: Scope, context: Context): Fragment | undefined {
  const operator = guardedOperatorOf(call);
  if (!operator || !call.args.every((arg) => isNative(arg, MAX_DEPTH - 1))) return undefined;
  const operands = call.args.map((arg) => scalar(arg, scope, context));
  const kernel = callback(call, scope, context);
  return fragment`iif(${operator.needsKernel(...operands)}, ${kernel}, ${operator.apply(...operands)})`;
}

function callback(expr: Expr, scope: Scope, context: Context): Fragment {
  const inputs = [...referencesOf([expr]).values()];
  return callBack(context, {
    label: expr.kind === "call" ? (expr.fn.primitive ?? expr.fn.name) : expr.kind,
    description: () => textOf(expr),
    args: inputs.map((input) => ({ value: columnOf(scope, input), type: input.type })),
    type: expr.type,
    define: (signature) => scalarFunction(signature, evaluatorOf(expr, inputs)),
  });
}

/** The terms of an ORDER BY, whose keys have been through `keyExpr`. */
export function orderTerms(order: readonly SortKey[], scope: Scope, context: Context): Fragment[] {
  return order.flatMap(({ expr, ascending, nullsFirst }) => {
    const key = scalar(expr, scope, context);
    if (key.isConstant) return [];
    if (ascending) return nullsFirst ? key : fragment`${key} nulls last`;
    return nullsFirst ? fragment`${key} desc nulls first` : fragment`${key} desc`;
  });
}
