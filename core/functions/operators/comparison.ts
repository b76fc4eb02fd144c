import { coerceComparison } from "../../coercion/comparison.js";
import { and } from "../../plan/build-expr.js";
import type { Expr } from "../../plan/expr.js";
import type { Kernel, ScalarPrimitive } from "../../plan/kernels.js";
import { textOf } from "../../plan/text.js";
import { BooleanType, type DataType } from "../../types/data-type.js";
import { isFloating, isNested, isNumeric, isOrderable, sameShape } from "../../types/families.js";
import { nonNullComparatorOf } from "../../values/compare.js";
import { powerOfTen } from "../../values/decimal.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { macro, scalar, scalarCall } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { evaluatedOnce } from "../once.js";
import { defaultDisplay } from "../signature.js";
import { differentTypes, infix } from "./operands.js";

type Comparison = "=" | "<=>" | "<" | "<=" | ">" | ">=";

const PRIMITIVES: Record<Comparison, ScalarPrimitive> = {
  "=": "equal",
  "<=>": "nullSafeEqual",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
};

export function requireOrderable(call: CallSite, type: DataType): void {
  if (!isOrderable(type)) throw call.mismatch("INVALID_ORDERING_TYPE", `values of ${type.sql()} cannot be compared`);
}

function equalityOf(type: DataType): (a: Value, b: Value) => boolean {
  if (!isFloating(type) && !isNested(type) && type.kind !== "binary") return (a, b) => a === b;
  const compare = nonNullComparatorOf(type);
  return (a, b) => compare(a, b) === 0;
}

function comparisonKernel(symbol: Comparison, type: DataType): Kernel {
  const compare = nonNullComparatorOf(type);
  const equal = equalityOf(type);
  switch (symbol) {
    case "=":
      return equal;
    case "<=>":
      return (a: Value, b: Value) => (a === null || b === null ? a === b : equal(a, b));
    case "<":
      return (a: Value, b: Value) => compare(a, b) < 0;
    case "<=":
      return (a: Value, b: Value) => compare(a, b) <= 0;
    case ">":
      return (a: Value, b: Value) => compare(a, b) > 0;
    default:
      return (a: Value, b: Value) => compare(a, b) >= 0;
  }
}

/** Without ANSI, a boolean equals a number when it does as 1 or 0. These are the two, boolean first. */
function booleanAndNumber(symbol: Comparison, { args, settings }: CallSite): [Expr, Expr] | undefined {
  if (settings.ansi || (symbol !== "=" && symbol !== "<=>")) return undefined;
  const flag = args.find((arg) => arg.type.kind === "boolean");
  const number = args.find((arg) => isNumeric(arg.type));
  return flag && number && [flag, number];
}

/** Spark rewrites a boolean's comparison with a literal 1 or 0, and names the column after what is left. */
function booleanTest(symbol: Comparison, call: CallSite): Expr | undefined {
  const [flag, number] = booleanAndNumber(symbol, call) ?? [];
  if (!flag || number?.kind !== "literal") return undefined;
  const one = number.type.kind === "decimal" ? powerOfTen(number.type.scale) : 1;
  if (number.value !== 0 && number.value !== one) return undefined;
  const test = number.value === 0 ? call.invoke("not", flag) : flag;
  return symbol === "=" ? test : call.invoke("and", call.invoke("isnotnull", flag), test);
}

function compare(symbol: Comparison, call: CallSite): Expr {
  const numberType = booleanAndNumber(symbol, call)?.[1].type;
  const [a, b] = numberType ? call.args.map((arg) => call.cast(arg, numberType)) : call.args;
  const args = coerceComparison(a, b, call.settings);
  if (!args) throw differentTypes(call);
  requireOrderable(call, args[0].type);
  return scalarCall(call.withArgs(args), {
    name: symbol,
    returns: BooleanType,
    kernel: () => comparisonKernel(symbol, args[0].type),
    acceptsNull: symbol === "<=>",
    nullable: symbol === "<=>" ? false : undefined,
    primitive: PRIMITIVES[symbol],
  });
}

function comparison(symbol: Comparison, ...aliases: string[]): FunctionDefinition {
  return macro({
    name: symbol,
    aliases,
    params: ["any", "any"],
    expand: (call) => booleanTest(symbol, call) ?? compare(symbol, call),
    display(args, call) {
      const test = booleanTest(symbol, call);
      return test ? textOf(test) : infix(symbol)(args);
    },
  });
}

const inList = scalar({
  name: "in",
  params: ["any"],
  rest: "any",
  prepare(call) {
    const args = call.types.every((type) => sameShape(type, call.types[0])) ? call.args : call.unify(call.args);
    requireOrderable(call, args[0].type);
    return args;
  },
  returns: BooleanType,
  acceptsNull: true,
  primitive: (call) => (call.args.length > 1 ? "in" : undefined),
  kernel({ types, settings }) {
    const equal = equalityOf(types[0]);
    const isFalse = types.length === 1 && !settings.flag("spark.sql.legacy.nullInEmptyListBehavior", !settings.ansi);
    return (value: Value, ...options: Value[]) => {
      if (value === null) return isFalse ? false : null;
      if (options.some((option) => option !== null && equal(value, option))) return true;
      return options.includes(null) ? null : false;
    };
  },
  display: ([value, ...options]) => `(${value} IN (${options.join(", ")}))`,
});

export const comparisons: readonly FunctionDefinition[] = [
  comparison("=", "=="),
  ...(["<=>", "<", "<=", ">", ">="] as const).map((symbol) => comparison(symbol)),
  macro({
    name: "!=",
    aliases: ["<>"],
    params: ["any", "any"],
    expand: (call) => call.invoke("not", call.invoke("=", ...call.args)),
    display: (_, call) => `(NOT ${textOf(call.invoke("=", ...call.args))})`,
  }),
  macro({ name: "equal_null", params: ["any", "any"], expand: (call) => call.invoke("<=>", ...call.args) }),
  inList,
  macro({
    name: "between",
    params: ["any", "any", "any"],
    expand: ({ args: [input, low, high], invoke }) =>
      evaluatedOnce(input, (value) => and([invoke(">=", value, low), invoke("<=", value, high)])),
    display: ([value, low, high], call) =>
      call.settings.compat24
        ? `((${value} >= ${low}) AND (${value} <= ${high}))`
        : defaultDisplay([value, low, high], call),
  }),
];
