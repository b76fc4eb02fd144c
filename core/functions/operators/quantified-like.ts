import { and, or } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import type { CallSite } from "../call-site.js";
import { macro } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

/** Spark picks the spelling before it resolves functions, so a call is no constant here. */
function isWrittenConstant(expr: Expr): boolean {
  return expr.kind === "cast" ? isWrittenConstant(expr.child) : expr.kind === "literal";
}

/** `x [NOT] LIKE ANY (patterns)` and its like. Their names hold spaces, so only the operator reaches them. */
function quantified(operator: "like" | "ilike", negated: boolean, quantifier: "any" | "all"): FunctionDefinition {
  const testsOf = ({ args: [value, ...patterns], invoke }: CallSite): Expr[] =>
    patterns.map((pattern) => invoke(operator, value, pattern)).map((test) => (negated ? invoke("not", test) : test));
  return macro({
    name: `${negated ? "not " : ""}${operator} ${quantifier}`,
    params: ["any", "any"],
    rest: "any",
    expand: (call) => (quantifier === "any" ? or : and)(testsOf(call)),
    display([value], call) {
      if (call.args.slice(1).every((pattern) => pattern.type.kind === "string" && isWrittenConstant(pattern))) {
        return `${negated ? "not" : ""}like${quantifier}(${operator === "ilike" ? `lower(${value})` : value})`;
      }
      const junction = quantifier === "any" ? "OR" : "AND";
      return testsOf(call)
        .map(textOf)
        .reduce((left, right) => `(${left} ${junction} ${right})`);
    },
  });
}

export const quantifiedLikes = (["like", "ilike"] as const).flatMap((operator) =>
  [false, true].flatMap((negated) => [quantified(operator, negated, "any"), quantified(operator, negated, "all")]),
);
