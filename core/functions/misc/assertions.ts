import { exactly } from "../../coercion/expected-type.js";
import { SparkError } from "../../errors.js";
import { ifElse, literal } from "../../plan/build-expr.js";
import { textOf } from "../../plan/text.js";
import { BooleanType, NullType, StringType } from "../../types/data-type.js";
import type { CallSite } from "../call-site.js";
import { macro, scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

function assertionMessage({ args: [condition, message] }: CallSite) {
  return message ?? literal(`'${textOf(condition)}' is not true!`, StringType);
}

export const assertions: readonly FunctionDefinition[] = [
  scalar({
    name: "raise_error",
    params: [StringType],
    returns: NullType,
    acceptsNull: true,
    nullable: true,
    kernel: () => (message: string | null) => {
      throw new SparkError("USER_RAISED_EXCEPTION", String(message));
    },
    display: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  }),
  macro({
    name: "assert_true",
    params: [exactly(BooleanType), StringType],
    optional: 1,
    expand: (call) => ifElse(call.args[0], literal(null, NullType), call.invoke("raise_error", assertionMessage(call))),
    display: ([condition], call) => `assert_true(${condition}, ${textOf(assertionMessage(call))})`,
  }),
];
