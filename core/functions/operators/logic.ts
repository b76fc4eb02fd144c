import { and, or } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import { BooleanType, DoubleType, FloatType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { macro, scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { infix, promoteStrings, unifyOperands } from "./operands.js";

/** The parser hands over a whole chain, which Spark checks and spells as a balanced tree. */
function junction(name: string, build: typeof and): FunctionDefinition {
  const spell = infix(name.toUpperCase());
  const join = (call: CallSite, args: readonly Expr[]): Expr => {
    if (args.length === 1) return args[0];
    const half = Math.ceil(args.length / 2);
    const pair = call.withArgs([join(call, args.slice(0, half)), join(call, args.slice(half))]);
    return { ...build(unifyOperands(pair, promoteStrings(pair), BooleanType)), text: spell(pair.args.map(textOf)) };
  };
  return macro({
    name,
    params: ["any", "any"],
    rest: "any",
    expand: (call) => join(call, call.args),
    display: (_args, _call, bound) => textOf(bound),
  });
}

const TEST = { returns: BooleanType, acceptsNull: true, nullable: false };

export const logic: readonly FunctionDefinition[] = [
  junction("and", and),
  junction("or", or),
  scalar({
    name: "not",
    aliases: ["!"],
    params: [BooleanType],
    returns: BooleanType,
    primitive: "not",
    kernel: () => (value: boolean) => !value,
    display: ([value]) => `(NOT ${value})`,
  }),
  scalar({
    ...TEST,
    name: "isnull",
    params: ["any"],
    primitive: "isNull",
    kernel: () => (value: Value) => value === null,
    display: ([value]) => `(${value} IS NULL)`,
  }),
  scalar({
    ...TEST,
    name: "isnotnull",
    params: ["any"],
    primitive: "isNotNull",
    kernel: () => (value: Value) => value !== null,
    display: ([value]) => `(${value} IS NOT NULL)`,
  }),
  scalar({ ...TEST, name: "isnan", params: [[DoubleType, FloatType]], kernel: () => Number.isNaN }),
];
