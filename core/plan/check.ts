import { internalError } from "../errors.js";
import { sameShape } from "../types/families.js";
import { isPassedOn } from "./build-expr.js";
import { attributesOf } from "./build-plan.js";
import type { Attribute, Expr } from "./expr.js";
import type { Named, Plan } from "./plan.js";
import { printExpr, printPlan } from "./print.js";
import { childrenOf } from "./walk-expr.js";
import { exprsOf, inputsOf } from "./walk-plan.js";

type Scope = ReadonlyMap<number, Attribute>;

/**
 * Throws an INTERNAL_ERROR unless every reference resolves to a column of its type and one node defines each id.
 * An `executable` plan must also be free of subqueries and lateral joins. `stage` says where the plan came from.
 */
export function checkPlan(plan: Plan, stage: string, executable: boolean): void {
  const fail = (fault: string): never => {
    throw internalError(`The plan after ${stage} is invalid: ${fault}.\n${printPlan(plan)}\n`);
  };
  const checkExpr = (expr: Expr, scope: Scope, isTopmost: boolean): void => {
    if (expr.kind === "attribute") {
      const column = scope.get(expr.id) ?? fail(`no input has the column ${printExpr(expr)}`);
      if (!sameShape(column.type, expr.type)) fail(`${printExpr(expr)} is ${column.type}, but is read as ${expr.type}`);
    } else if (expr.kind === "subquery") {
      if (executable) fail("a subquery is left");
      // One subquery may stand in several places, so its ids are counted by themselves.
      visit(expr.plan, scope, new Set());
    } else if (expr.kind === "grouping" || (!isTopmost && (expr.kind === "aggregate" || expr.kind === "window"))) {
      fail(`${printExpr(expr)} is out of place`);
    }
    const inner = expr.kind === "lambda" ? extend(scope, expr.parameters) : scope;
    for (const child of childrenOf(expr)) checkExpr(child, inner, false);
  };
  const visit = (node: Plan, outer: Scope, defined: Set<number>): void => {
    const inputs = inputsOf(node);
    const lateral = node.kind === "join" && node.lateral ? node : undefined;
    if (lateral && executable) fail("a lateral join is left");
    for (const [i, input] of inputs.entries()) {
      visit(input, lateral && i === 1 ? extend(outer, lateral.left.output) : outer, defined);
    }
    const scope = extend(
      outer,
      inputs.flatMap((input) => input.output),
    );
    for (const expr of exprsOf(node)) checkExpr(expr, scope, node.kind === "aggregate" || node.kind === "window");
    for (const [id, attribute] of extend(new Map(), definedBy(node))) {
      if (defined.has(id)) fail(`${printExpr(attribute)} is defined twice`);
      defined.add(id);
    }
    const mismatch = typeFault(node);
    if (mismatch) fail(mismatch);
  };
  visit(plan, new Map(), new Set());
}

function extend(scope: Scope, attributes: readonly Attribute[]): Scope {
  const extended = new Map(scope);
  for (const attribute of attributes) extended.set(attribute.id, attribute);
  return extended;
}

function columnsOf(node: Plan): readonly Named[] {
  if (node.kind === "aggregate") return [...node.keys, ...node.aggregates];
  return node.kind === "project" ? node.columns : node.kind === "window" ? node.functions : [];
}

function definedBy(node: Plan): readonly Attribute[] {
  if (node.kind === "generate") return node.generated;
  if (["scan", "union", "recursion", "workingTable"].includes(node.kind)) return node.output;
  const computed = attributesOf(columnsOf(node).filter((column) => !isPassedOn(column)));
  return node.kind === "aggregate" && node.groupingSets ? [...computed, node.groupingSets.id] : computed;
}

function typeFault(node: Plan): string | undefined {
  const wrong = columnsOf(node).find(({ attribute, expr }) => !sameShape(attribute.type, expr.type));
  if (wrong) return `${printExpr(wrong.attribute)} is ${wrong.attribute.type}, but is computed as ${wrong.expr.type}`;
  if (node.kind !== "union" && node.kind !== "recursion") return undefined;
  const fits = ({ output }: Plan) =>
    output.length === node.output.length && output.every(({ type }, i) => sameShape(type, node.output[i].type));
  return inputsOf(node).every(fits) ? undefined : `an input of a ${node.kind} has other columns than its output`;
}
