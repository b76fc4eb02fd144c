import { AnalysisException } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { named, passOn } from "../../plan/build-expr.js";
import { join, project } from "../../plan/build-plan.js";
import type { JoinRelation } from "../../syntax/relation.js";
import { analyze } from "../analyze.js";
import type { Context } from "../context.js";
import { columnExpr } from "../expressions/names.js";
import { type Analyzed, freshened, Scope } from "../scope.js";
import { linked, resolveCondition, typeOf } from "./joins.js";

/** `joinWith`. Each side is packed before the join, so that a side without a match is null as a whole. */
export function analyzePairs(relation: JoinRelation, context: Context): Analyzed {
  const type = typeOf(relation);
  if (type === "semi" || type === "anti") {
    throw new AnalysisException(
      "INVALID_JOIN_TYPE_FOR_JOINWITH",
      `A ${type} join has only one side, so it gives no pairs.`,
    );
  }
  const packed = ({ plan, scope }: Analyzed, name: string, isStruct = true) => {
    const columns = scope.attributes.map(columnExpr);
    const value = named(name, isStruct ? callBuiltin("struct", columns, context.settings) : columns[0]);
    return project(plan, [value, ...plan.output.map(passOn)]);
  };
  const [left, right] = [analyze(relation.left, context), freshened(analyze(relation.right, context))].map(linked);
  const condition = relation.on && resolveCondition(relation.on, left.scope, right.scope, context);
  const first = packed(left, "_1", relation.paired?.leftIsStruct);
  const plan = join(type, first, packed(right, "_2", relation.paired?.rightIsStruct), condition);
  return { plan, scope: Scope.of([plan.output[0], plan.output[first.output.length]]) };
}
