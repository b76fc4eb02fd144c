import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { aggregates } from "../core/functions/aggregates/index.ts";
import { callBuiltin } from "../core/functions/bind.ts";
import { literal, newAttribute } from "../core/plan/build-expr.ts";
import { evaluatorOf } from "../core/plan/evaluate.ts";
import { Settings } from "../core/settings.ts";
import * as T from "../core/types/data-type.ts";
import { toInt } from "../core/values/int.ts";

const COLUMNS = {
  int: [T.IntegerType, fc.integer({ min: 0, max: 9 })],
  long: [T.LongType, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(toInt)],
  double: [T.DoubleType, fc.integer({ min: -400, max: 400 }).map((n) => n / 8)],
  decimal: [new T.DecimalType(25, 2), fc.bigInt({ min: -(10n ** 24n), max: 10n ** 24n }).map(toInt)],
  months: [new T.YearMonthIntervalType(), fc.integer({ min: -99, max: 99 })],
  string: [T.StringType, fc.constantFrom("", "a", "b", "é", "😀")],
  boolean: [T.BooleanType, fc.boolean()],
  binary: [T.BinaryType, fc.uint8Array({ maxLength: 2 })],
};
const inputs = Object.entries(COLUMNS).map(([name, [type]]) => newAttribute(name, type, true));
const { int, long, double, decimal, months, string, boolean, binary } = Object.fromEntries(
  inputs.map((c) => [c.name, c]),
);
const rowsOf = fc.array(fc.tuple(...Object.values(COLUMNS).map(([, values]) => fc.option(values))), { maxLength: 12 });

const fraction = literal(0.3, T.DoubleType);
const descending = (expr) => ({ withinGroup: [{ expr, ascending: false, nullsFirst: false }] });

/** Each line is some functions, their arguments, and their clauses. */
const CALLS = [
  ["count approx_count_distinct min max first last any_value collect_list collect_set mode listagg", [string]],
  ["first last", [string], { ignoreNulls: true }],
  ["sum avg try_sum try_avg median", [decimal]],
  ["sum avg", [months]],
  ["sum bit_and bit_or bit_xor", [long]],
  ["sum avg var_pop var_samp stddev_pop stddev_samp skewness kurtosis", [double]],
  ["corr covar_pop covar_samp regr_count regr_avgx regr_avgy regr_r2 regr_slope regr_intercept", [double, int]],
  ["regr_sxx regr_syy regr_sxy min_by max_by", [double, int]],
  ["count_if bool_and bool_or", [boolean]],
  ["percentile percentile_approx", [double, fraction]],
  ["percentile", [double, fraction, int]],
  ["percentile_cont percentile_disc", [fraction], descending(double)],
  ["mode", [], descending(int)],
  ["listagg", [string], descending(int)],
  ["bitmap_construct_agg", [int]],
  ["bitmap_or_agg bitmap_and_agg", [binary]],
  ["nth_value", [string, literal(3, T.IntegerType)]],
].flatMap(([names, args, clauses]) => names.split(" ").map((name) => ({ name, args, clauses })));

function bind(name, args, clauses) {
  const call = callBuiltin(name, args, new Settings([["spark.sql.ansi.enabled", "false"]]), clauses);
  const { kernel, skipsNulls } = call.fn;
  const readers = call.args.map((arg) => evaluatorOf(arg, inputs));
  const run = (rows, state = kernel.init()) =>
    rows
      .map((row) => readers.map((read) => read(row)))
      .filter((values) => !(skipsNulls && values.includes(null)))
      .reduce((sofar, values) => kernel.update(sofar, ...values), state);
  return { kernel, run, isDouble: call.type === T.DoubleType };
}

const check = (test) => fc.assert(fc.property(rowsOf, fc.nat(12), test), { seed: 7, numRuns: 40 });

describe("aggregate kernels", () => {
  it("are all covered here", () => {
    const names = aggregates.filter(({ category }) => category === "aggregate").map(({ name }) => name);
    expect(names.filter((name) => !CALLS.some((call) => call.name === name))).toEqual(["histogram_numeric"]);
  });

  it.each(CALLS)("$name: merging split input, or finishing midway, equals one pass", ({ name, args, clauses }) => {
    const { kernel, run, isDouble } = bind(name, args, clauses);
    const comparable = (value) => (value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value);
    check((rows, cut) => {
      const whole = comparable(kernel.finish(run(rows)));
      const [head, tail] = [rows.slice(0, cut), rows.slice(cut)];

      const merged = comparable(
        kernel.finish([head, tail].map((part) => run(part)).reduce(kernel.merge, kernel.init())),
      );
      if (isDouble && whole !== null) expect(Math.abs(merged - whole)).toBeLessThan(1e-9 * (1 + Math.abs(whole)));
      else expect(merged).toEqual(whole);

      const state = run(head);
      const midway = kernel.finish(state);
      expect(comparable(kernel.finish(run(tail, state)))).toEqual(whole);
      expect(comparable(midway)).toEqual(comparable(kernel.finish(run(head))));
    });
  });

  it("histogram_numeric: its bins depend on the split, but their weight and mean do not", () => {
    const { kernel, run } = bind("histogram_numeric", [double, literal(3, T.IntegerType)]);
    check((rows, cut) => {
      const values = rows.map((row) => row[inputs.indexOf(double)]).filter((value) => value !== null);
      const bins = kernel.finish(kernel.merge(run(rows.slice(0, cut)), run(rows.slice(cut)))) ?? [];
      expect(bins.length).toBeLessThanOrEqual(3);
      expect(bins.reduce((sum, [, height]) => sum + height, 0)).toBe(values.length);
      expect(bins.reduce((sum, [x, height]) => sum + x * height, 0)).toBeCloseTo(
        values.reduce((a, b) => a + b, 0),
        8,
      );
    });
  });

  it("bitwise aggregates agree with BigInt on both sides of 2^53", () => {
    const longs = fc.oneof(fc.maxSafeInteger(), fc.integer(), COLUMNS.long[1]);
    const operators = { bit_and: (a, b) => a & b, bit_or: (a, b) => a | b, bit_xor: (a, b) => a ^ b };
    for (const [name, operator] of Object.entries(operators)) {
      const { kernel } = bind(name, [long]);
      const agrees = (a, b) => Object.is(kernel.merge(a, b), toInt(operator(BigInt(a), BigInt(b))));
      fc.assert(fc.property(longs, longs, agrees), { seed: 7, numRuns: 300 });
    }
  });
});
