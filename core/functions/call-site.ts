import { implicitCast } from "../casts/cast.js";
import { commonType, widerType } from "../coercion/common-type.js";
import { describeExpected, type Expected, implicitTarget } from "../coercion/expected-type.js";
import { AnalysisException } from "../errors.js";
import { evaluateConstant, isConstant } from "../plan/evaluate.js";
import type { Expr, SortKey } from "../plan/expr.js";
import { textOf } from "../plan/text.js";
import type { Settings } from "../settings.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../values/value.js";

/** The clauses that may follow the arguments of an aggregate or window function. */
export interface CallClauses {
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortKey[];
  /** The call has an OVER clause. */
  readonly overWindow?: boolean;
}

/** One call of a function, with the tools that its definition needs to check it. */
export class CallSite {
  constructor(
    /** The name that the function was called by, in lower case. */
    readonly name: string,
    readonly args: readonly Expr[],
    readonly settings: Settings,
    /** Calls another built-in function. */
    readonly invoke: (name: string, ...args: Expr[]) => Expr,
    readonly clauses: CallClauses = {},
  ) {}

  get types(): DataType[] {
    return this.args.map((arg) => arg.type);
  }

  withArgs(args: readonly Expr[]): CallSite {
    return new CallSite(this.name, args, this.settings, this.invoke, this.clauses);
  }

  /** A cast that does not show in the column's name. */
  cast(expr: Expr, type: DataType): Expr {
    return implicitCast(expr, type, this.settings);
  }

  /** The argument at `position`, implicitly cast to what is expected of it. */
  expect(position: number, expected: Expected): Expr {
    const arg = this.args[position];
    const target = implicitTarget(arg.type, expected, this.settings);
    if (target) return this.cast(arg, target);
    const found = `${textOf(arg)} is ${arg.type.sql()}`;
    const message = `argument ${position + 1} must be ${describeExpected(expected)}, but ${found}`;
    throw this.mismatch("UNEXPECTED_INPUT_TYPE", message);
  }

  /** The expressions, cast to the one type that they widen to. */
  unify(exprs: readonly Expr[], find = widerType): Expr[] {
    if (exprs.length === 0) return [];
    const types = exprs.map((expr) => expr.type);
    const type = commonType(types, this.settings, find);
    if (type) return exprs.map((expr) => this.cast(expr, type));
    throw this.mismatch("DATA_DIFF_TYPES", `${types.map((t) => t.sql()).join(", ")} have no common type`);
  }

  /** The value of an argument that has to be a constant. */
  constant(position: number): Value {
    const arg = this.args[position];
    if (isConstant(arg)) return evaluateConstant(arg);
    throw this.mismatch("NON_FOLDABLE_INPUT", `argument ${position + 1} must be a constant, but is ${textOf(arg)}`);
  }

  /** A DATATYPE_MISMATCH error with Spark's subclass. */
  mismatch(subclass: string, reason: string): AnalysisException {
    return this.error(`DATATYPE_MISMATCH.${subclass}`, reason);
  }

  error(errorClass: string, reason: string): AnalysisException {
    return new AnalysisException(errorClass, `In ${this.name}(${this.args.map(textOf).join(", ")}), ${reason}.`);
  }
}
