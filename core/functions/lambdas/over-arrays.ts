import { tightestType } from "../../coercion/common-type.js";
import { SparkError } from "../../errors.js";
import type { Expr } from "../../plan/expr.js";
import { ArrayType, BooleanType, type DataType, IntegerType } from "../../types/data-type.js";
import { asNullable, sameShape } from "../../types/families.js";
import { nonNullComparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { firstType } from "../arguments.js";
import type { CallSite } from "../call-site.js";
import { arrayType, orderedElementType } from "../collections/operands.js";
import {
  bodyOf,
  type Callback,
  checkPredicate,
  higherOrder,
  lambdaText,
  type Parameter,
  VARIABLE,
  withBody,
} from "./higher-order.js";

type Items = readonly Value[];

function elementOf(type: DataType): Parameter {
  const { elementType, containsNull } = type as ArrayType;
  return { type: elementType, nullable: containsNull };
}

const elementAndIndex = ([array]: readonly DataType[]) => [elementOf(array), { type: IntegerType, nullable: false }];

function arrayOfResults({ args }: CallSite): ArrayType {
  const { type, nullable } = args[args.length - 1];
  return new ArrayType(type, nullable);
}

/** `exists` and `forall`, which end at the first `decisive` answer and are unknown if any other answer is. */
function quantifier(name: string, decisive: boolean) {
  const keepsUnknown = ({ settings }: CallSite) =>
    !decisive || settings.flag("spark.sql.legacy.followThreeValuedLogicInArrayExists", true);
  return higherOrder({
    name,
    operands: ["array"],
    lambdas: [([array]) => [elementOf(array)]],
    prepare: checkPredicate,
    returns: BooleanType,
    nullable: (call) => call.args[0].nullable || (call.args[1].nullable && keepsUnknown(call)),
    kernel(call) {
      const unknown = keepsUnknown(call) ? null : !decisive;
      return (items: Items, holds: Callback) => {
        let result: boolean | null = !decisive;
        for (const item of items) {
          const answer = holds(item);
          if (answer === decisive) return decisive;
          if (answer === null) result = unknown;
        }
        return result;
      };
    },
  });
}

/** The merged value must have the start's type, but may hold nulls where the start holds none. */
function checkMerge(call: CallSite): readonly Expr[] {
  const [, start, merge] = call.args;
  const body = merge.type.kind === "null" ? call.cast(bodyOf(merge), start.type) : bodyOf(merge);
  if (sameShape(body.type, start.type)) return call.args.with(2, withBody(merge, body));
  const reason = `the lambda gives ${body.type.sql()}, but the start is ${start.type.sql()}; cast one to the other's type`;
  throw call.mismatch("UNEXPECTED_INPUT_TYPE", reason);
}

function reducedType({ types: [, start, merged, finished], settings }: CallSite): DataType {
  return finished ?? tightestType(start, merged, settings) ?? asNullable(start);
}

const DEFAULT_COMPARISON = [
  [`((${VARIABLE} IS NULL) AND (${VARIABLE} IS NULL))`, 0],
  [`(${VARIABLE} IS NULL)`, 1],
  [`(${VARIABLE} IS NULL)`, -1],
  [`(${VARIABLE} < ${VARIABLE})`, -1],
  [`(${VARIABLE} > ${VARIABLE})`, 1],
].reduceRight((otherwise, [condition, order]) => `(IF(${condition}, ${order}, ${otherwise}))`, "0");

function sortKernel(call: CallSite) {
  if (call.args.length === 1) {
    const compare = nonNullComparatorOf(orderedElementType(call));
    return (items: Items) =>
      items.toSorted((a, b) => (a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b)));
  }
  if (call.types[1] !== IntegerType) throw call.mismatch("UNEXPECTED_RETURN_TYPE", "the comparator must give an INT");
  const allowsNull = call.settings.flag("spark.sql.legacy.allowNullComparisonResultInArraySort", false);
  const unordered = () => {
    if (allowsNull) return 0;
    const message = "The comparator of array_sort gave NULL. It must give a negative number, 0 or a positive number.";
    throw new SparkError("COMPARATOR_RETURNS_NULL", message);
  };
  return (items: Items, compare: Callback<number | null>) => items.toSorted((a, b) => compare(a, b) ?? unordered());
}

export const overArrays = [
  higherOrder({
    name: "transform",
    operands: ["array"],
    lambdas: [elementAndIndex],
    indexed: true,
    returns: arrayOfResults,
    kernel: () => (items: Items, change: Callback) => items.map((item, i) => change(item, i)),
  }),
  higherOrder({
    name: "filter",
    operands: ["array"],
    lambdas: [elementAndIndex],
    indexed: true,
    prepare: checkPredicate,
    returns: firstType,
    kernel: () => (items: Items, holds: Callback) => items.filter((item, i) => holds(item, i)),
  }),
  quantifier("exists", true),
  quantifier("forall", false),
  higherOrder({
    name: "aggregate",
    aliases: ["reduce"],
    operands: ["array", "any"],
    lambdas: [
      ([array, start]) => [{ type: asNullable(start), nullable: true }, elementOf(array)],
      ([, start]) => [{ type: asNullable(start), nullable: true }],
    ],
    omitted: lambdaText(VARIABLE, 1),
    prepare: checkMerge,
    returns: reducedType,
    acceptsNull: true,
    nullable: ({ args }) => args[0].nullable || (args[3]?.nullable ?? true),
    kernel: () => (items: Items | null, start: Value, merge: Callback, finish?: Callback) => {
      if (items === null) return null;
      const merged = items.reduce((sofar, item) => merge(sofar, item), start);
      return finish ? finish(merged) : merged;
    },
  }),
  higherOrder({
    name: "zip_with",
    operands: ["array", "array"],
    lambdas: [(arrays) => arrays.map((array) => ({ ...elementOf(array), nullable: true }))],
    returns: arrayOfResults,
    kernel: () => (a: Items, b: Items, join: Callback) =>
      Array.from({ length: Math.max(a.length, b.length) }, (_, i) => join(a[i] ?? null, b[i] ?? null)),
  }),
  higherOrder({
    name: "array_sort",
    operands: ["array"],
    lambdas: [([array]) => [elementOf(array), elementOf(array)]],
    omitted: lambdaText(DEFAULT_COMPARISON, 2),
    returns: arrayType,
    kernel: sortKernel,
  }),
];
