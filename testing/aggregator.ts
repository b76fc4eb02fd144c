import { AssertionError } from "node:assert";
import { inspect } from "node:util";
import { type Aggregator, requireMethods, returningBuffers } from "../core/api/aggregator.js";
import { stepsOf, UserDefinedAggregateFunction } from "../core/api/untyped-aggregate.js";
import { invalidArgument, messageOf } from "../core/errors.js";
import { fromJs } from "../core/interop/from-js.js";
import { Row } from "../core/interop/row.js";
import { toJs } from "../core/interop/to-js.js";
import type { Steps } from "../core/interop/user-aggregate.js";
import { Settings } from "../core/settings.js";
import type { DataType } from "../core/types/data-type.js";
import { toDataType, toSchema } from "../core/types/ddl.js";
import { asNullable } from "../core/types/families.js";
import type { Value } from "../core/values/value.js";
import { Laws } from "./aggregator-laws.js";
import { smallestFailure } from "./smallest.js";
import { matcherOf, printerOf, type Tolerance, withDefaults } from "./values.js";

/** How strict `checkAggregator` is. `rtol` and `atol` are 1e-9 by default. */
export interface AggregatorCheckOptions extends Tolerance {
  /** Also requires the same answer when buffers are merged out of order, as they may be on a cluster. */
  readonly anyOrder?: boolean;
}

interface Subject {
  readonly steps: Steps<unknown, unknown>;
  readonly resultType: DataType;
}

/**
 * Aggregates many splits of a sample, and throws if the answer depends on the split. The error shows the smallest
 * input that was found to fail.
 *
 * @example
 * checkAggregator(new MyAverage(), [3, 1, 4, 1, 5]);
 */
export function checkAggregator<IN, BUF, OUT>(
  aggregator: Aggregator<IN, BUF, OUT>,
  sample: Iterable<NoInfer<IN>>,
  options?: AggregatorCheckOptions,
): void;
/** Each item of the sample is a row of `inputSchema()`, or just the value when that has one field. */
export function checkAggregator(
  aggregate: UserDefinedAggregateFunction,
  sample: Iterable<unknown>,
  options?: AggregatorCheckOptions,
): void;
export function checkAggregator(
  aggregator: Aggregator<unknown, unknown, unknown> | UserDefinedAggregateFunction,
  sample: Iterable<unknown>,
  options: AggregatorCheckOptions = {},
): void {
  const { anyOrder, ...tolerance } = withDefaults(options, { anyOrder: false, rtol: 1e-9, atol: 1e-9 });
  const values = Array.from(sample ?? []);
  if (values.length < 2) throw invalidArgument("checkAggregator() needs a sample of at least two values to split.");
  const settings = new Settings();
  const { steps, resultType } =
    aggregator instanceof UserDefinedAggregateFunction ? untyped(aggregator, settings) : typed(aggregator);
  const encode = fromJs(resultType, true, "the result", settings);
  const [matches, print] = [matcherOf(resultType, tolerance), printerOf(resultType, settings)];
  const describe = (input: readonly unknown[]) =>
    inspect(input, { depth: 4, breakLength: Number.POSITIVE_INFINITY, compact: true });
  const laws = new Laws(steps, describe, anyOrder);
  const answerOf = (buffer: () => unknown): { value: Value } | { error: unknown } => {
    try {
      return { value: encode(steps.finish(buffer())) };
    } catch (error) {
      return { error };
    }
  };

  const failureOn = (input: readonly unknown[]): string | undefined => {
    const onePass = laws.onePass(input);
    const expected = answerOf(onePass.buffer);
    if ("error" in expected) return undefined;
    for (const { fault, calls, buffer } of laws.routes(input)) {
      const actual = answerOf(buffer);
      if ("value" in actual && matches(actual.value, expected.value)) continue;
      const outcome = "value" in actual ? `gives ${print(actual.value)}` : `throws: ${messageOf(actual.error)}`;
      return `${fault}.\nSmallest input: ${describe(input)}\n  ${onePass.calls()} gives ${print(expected.value)}\n  ${calls()} ${outcome}`;
    }
    return undefined;
  };

  const shared = sharedZero(steps, values, describe);
  const whole = answerOf(laws.onePass(values).buffer);
  if (!shared && "error" in whole) throw whole.error;
  const failure = shared ?? smallestFailure(values, failureOn);
  if (failure)
    throw new AssertionError({ message: `${aggregator.constructor.name}: ${failure}`, stackStartFn: checkAggregator });
}

/** With one buffer for all, no other check could be repeated. */
function sharedZero(
  steps: Subject["steps"],
  values: readonly unknown[],
  describe: (input: readonly unknown[]) => string,
): string | undefined {
  const first = steps.zero();
  const before = describe([first]);
  for (const value of values) {
    steps.reduce(steps.zero(), value);
    if (describe([first]) === before) continue;
    return `zero() hands out state that all buffers share. Make a new buffer at each call.\nSmallest input: ${describe([value])}`;
  }
  return undefined;
}

function typed(aggregator: Aggregator<unknown, unknown, unknown>): Subject {
  requireMethods(aggregator, "An Aggregator", ["zero", "reduce", "merge", "finish", "outputEncoder"]);
  return { steps: returningBuffers(aggregator), resultType: aggregator.outputEncoder().requireType("the result") };
}

function untyped(aggregate: UserDefinedAggregateFunction, settings: Settings): Subject {
  const input = asNullable(toSchema(aggregate.inputSchema()));
  const [encode, decode] = [fromJs(input, false, "a row of the sample", settings), toJs(input)];
  const onlyField = input.length === 1 ? input.fields[0].dataType.kind : undefined;
  const isRow = (item: unknown) =>
    onlyField === undefined ||
    (onlyField !== "struct" && item instanceof Row) ||
    (!["array", "struct"].includes(onlyField) && Array.isArray(item));
  const steps: Subject["steps"] = stepsOf(aggregate, asNullable(toSchema(aggregate.bufferSchema())), settings);
  return {
    steps: { ...steps, reduce: (buffer, item) => steps.reduce(buffer, decode(encode(isRow(item) ? item : [item]))) },
    resultType: toDataType(aggregate.dataType()),
  };
}
