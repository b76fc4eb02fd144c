import { exactly } from "../../coercion/expected-type.js";
import { and, or } from "../../plan/build-expr.js";
import { BooleanType, DoubleType, FloatType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import { macro, scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { infix, promoteStrings, unifyOperands } from "./operands.js";

function junction(name: string, build: typeof and): FunctionDefinition {
  return macro({
    name,
    params: ["any", "any"],
    expand: (call) => build(unifyOperands(call, promoteStrings(call), BooleanType)),
    display: infix(name.toUpperCase()),
  });
}

/** IS UNKNOWN is IS NULL for booleans alone. */
function unknownTest(name: string, nullTest: string): FunctionDefinition {
  return macro({
    name,
    params: [exactly(BooleanType)],
    expand: (call) => call.invoke(nullTest, ...call.args),
    display: ([value]) => `(${value} ${name.toUpperCase()})`,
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
  unknownTest("is unknown", "isnull"),
  unknownTest("is not unknown", "isnotnull"),
  scalar({ ...TEST, name: "isnan", params: [[DoubleType, FloatType]], kernel: () => Number.isNaN }),
];
