import { AnalysisException, internalError } from "../errors.js";
import type { Expr } from "../plan/expr.js";
import { textOf } from "../plan/text.js";
import type { Settings } from "../settings.js";
import { type CallClauses, CallSite } from "./call-site.js";
import type { FunctionDefinition } from "./definition.js";
import { builtinFunction } from "./registry.js";
import { defaultDisplay } from "./signature.js";

/** Applies a definition to resolved arguments, and spells the result as Spark does. */
export function bindCall(
  definition: FunctionDefinition,
  name: string,
  args: readonly Expr[],
  settings: Settings,
  clauses?: CallClauses,
): Expr {
  checkArity(definition, name, args.length);
  const invoke = (other: string, ...rest: Expr[]) => callBuiltin(other, rest, settings);
  const call = new CallSite(name.toLowerCase(), args, settings, invoke, clauses);
  const expr = definition.bind(call);
  const texts = args.map(textOf);
  return {
    ...expr,
    fieldName: undefined,
    text: definition.display?.(texts, call, expr) ?? defaultDisplay(texts, call),
  };
}

export function callBuiltin(name: string, args: readonly Expr[], settings: Settings, clauses?: CallClauses): Expr {
  const definition = builtinFunction(name);
  if (!definition) throw internalError(`The built-in function ${name} is missing.`);
  return bindCall(definition, name, args, settings, clauses);
}

export function checkArity({ arity: [min, max] }: FunctionDefinition, name: string, count: number): void {
  if (count >= min && count <= max) return;
  const range = max === Number.POSITIVE_INFINITY ? `at least ${min}` : min === max ? `${min}` : `${min} to ${max}`;
  const message = `The function ${name} takes ${range} ${range === "1" ? "argument" : "arguments"}, not ${count}.`;
  throw new AnalysisException("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
}
