import { exactly } from "../../coercion/expected-type.js";
import { AnalysisException } from "../../errors.js";
import { newAttribute } from "../../plan/build-expr.js";
import type { Expr, Lambda } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import type { Settings } from "../../settings.js";
import { BooleanType, type DataType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { type ScalarBody, scalar } from "../define.js";
import type { FunctionDefinition, LambdaSite } from "../definition.js";

export interface Parameter {
  readonly type: DataType;
  readonly nullable: boolean;
}

export type Callback<Result = Value> = (...args: Value[]) => Result;

export const VARIABLE = "namedlambdavariable()";

interface HigherOrder extends ScalarBody {
  readonly aliases?: readonly string[];
  /** The arguments that come before the lambdas. */
  readonly operands: readonly ("array" | "map" | "any")[];
  /** For each lambda, the parameters that it is given, from the types of the operands. */
  readonly lambdas: readonly ((operands: readonly DataType[], settings: Settings) => readonly Parameter[])[];
  /** A lambda may leave out its last parameter, an index. */
  readonly indexed?: boolean;
  /** How the last lambda is spelled when it is left out, if it may be. */
  readonly omitted?: string;
  prepare?(call: CallSite): readonly Expr[];
}

export function lambdaText(body: string, parameters: number): string {
  return `lambdafunction(${body}${`, ${VARIABLE}`.repeat(parameters)})`;
}

/** A function that takes lambdas. A plain expression may stand for a lambda that ignores its parameters. */
export function higherOrder(spec: HigherOrder): FunctionDefinition {
  const { name, operands, lambdas, indexed, omitted } = spec;
  const fail = (errorClass: string, reason: string) => new AnalysisException(errorClass, `In ${name}, ${reason}.`);

  const offered = ({ position, args, settings }: Omit<LambdaSite, "count">): readonly Parameter[] => {
    const types = operands.map((kind, i) => {
      const type = args[i]?.type;
      if (!type) {
        const errorClass = "INVALID_LAMBDA_FUNCTION_CALL.PARAMETER_DOES_NOT_ACCEPT_LAMBDA_FUNCTION";
        throw fail(errorClass, `argument ${i + 1} cannot be a lambda`);
      }
      if (kind === "any" || type.kind === kind) return type;
      const reason = `argument ${i + 1} must be ${kind.toUpperCase()}, but is ${type.sql()}`;
      throw fail("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", reason);
    });
    return lambdas[position - operands.length](types, settings);
  };

  const asLambda = (arg: Expr, position: number, { args, settings }: CallSite): Expr => {
    if (arg.kind === "lambda" || position < operands.length) return arg;
    const given = offered({ position, args, settings }).slice(0, indexed ? -1 : undefined);
    const parameters = given.map(({ type, nullable }) => newAttribute("_", type, nullable));
    return { kind: "lambda", parameters, body: arg, type: arg.type, nullable: arg.nullable };
  };
  const withLambdas = (call: CallSite) => call.withArgs(call.args.map((arg, i) => asLambda(arg, i, call)));

  return scalar({
    nullable: ({ args }) => args.slice(0, operands.length).some((arg) => arg.nullable),
    ...spec,
    params: [...operands, ...lambdas.map(() => "any" as const)],
    optional: omitted ? 1 : 0,
    prepare: (call) => spec.prepare?.(withLambdas(call)) ?? withLambdas(call).args,
    display(_, call) {
      const texts = withLambdas(call).args.map((arg) =>
        arg.kind === "lambda" ? lambdaText(textOf(arg.body), arg.parameters.length) : textOf(arg),
      );
      if (omitted && texts.length < operands.length + lambdas.length) texts.push(omitted);
      return `${call.name}(${texts.join(", ")})`;
    },
    lambdaParameters(site) {
      const all = offered(site);
      if (site.count === all.length || (indexed && site.count === all.length - 1)) return all.slice(0, site.count);
      const expected = indexed ? `${all.length - 1} or ${all.length}` : all.length;
      const reason = `the lambda's parameters must number ${expected}, not ${site.count}`;
      throw fail("INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH", reason);
    },
  });
}

export function withBody(lambda: Expr, body: Expr): Lambda {
  return { ...(lambda as Lambda), body, type: body.type, nullable: body.nullable };
}

export function bodyOf(lambda: Expr): Expr {
  return (lambda as Lambda).body;
}

/** For a function of one collection and a condition. */
export function checkPredicate(call: CallSite): readonly Expr[] {
  const [collection, lambda] = call.args;
  return [collection, withBody(lambda, call.withArgs([collection, bodyOf(lambda)]).expect(1, exactly(BooleanType)))];
}
