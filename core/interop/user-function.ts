import { messageOf, SparkError } from "../errors.js";
import type { CallSite } from "../functions/call-site.js";
import type { FunctionDefinition } from "../functions/definition.js";
import type { Kernel } from "../plan/kernels.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../values/value.js";
import type { Encoder } from "./encoder.js";
import { fromJs } from "./from-js.js";
import type { Untyped } from "./row.js";
import { toJs } from "./to-js.js";

export interface UserFunction {
  readonly fn: (...args: Untyped[]) => unknown;
  readonly returnType: DataType;
  readonly name?: string;
  readonly nullable?: boolean;
  readonly deterministic?: boolean;
  /** How to present each argument; as a DataFrame's values by default. */
  readonly inputs?: readonly Encoder<unknown>[];
}

export const ANY_ARITY = [0, Number.POSITIVE_INFINITY] as const;

export function userFunctionDefinition(user: UserFunction): FunctionDefinition {
  const { name = "UDF", returnType: type, nullable = true, deterministic = true } = user;
  return {
    name,
    category: "scalar",
    arity: ANY_ARITY,
    isUserCode: true,
    bind(call) {
      const kernel = kernelOf(user, name, call);
      const fn = { name, identity: user, kernel, propagatesNull: false, deterministic, isUserCode: true };
      return { kind: "call", fn, args: call.args, type, nullable };
    },
    display: (args, { settings }) => `${settings.compat24 && user.name ? "UDF:" : ""}${name}(${args.join(", ")})`,
  };
}

function kernelOf({ fn, returnType, nullable = true, inputs }: UserFunction, name: string, call: CallSite): Kernel {
  const decoders = call.types.map((type, i) => inputs?.[i].decoder(type) ?? toJs(type));
  const encode = fromJs(returnType, nullable, `the result of ${name}`, call.settings);
  return (...values: Value[]) => {
    let result: unknown;
    try {
      result = fn(...decoders.map((decode, i) => decode(values[i])));
    } catch (error) {
      throw userFailure(name, error);
    }
    return encode(result);
  };
}

export function userFailure(what: string, cause: unknown): SparkError {
  return new SparkError("FAILED_EXECUTE_UDF", `${what} threw: ${messageOf(cause)}`, { cause });
}
