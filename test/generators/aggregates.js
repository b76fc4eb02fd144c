import { Aggregator, Encoders, udaf } from "sparklet";
import { oneOf, text } from "./text.js";

const MODULUS = 1_000_003;

/** Tells apart any two sets of rows, nulls included, and does not depend on their order. */
class Checksum extends Aggregator {
  zero() {
    return { total: 0 };
  }
  reduce(buffer, value) {
    buffer.total = (buffer.total + (value === null ? 17 : (Math.abs(value + 3) % MODULUS) ** 2 + 1)) % MODULUS;
    return buffer;
  }
  merge(a, b) {
    return { total: (a.total + b.total) % MODULUS };
  }
  finish(buffer) {
    return buffer.total;
  }
  bufferEncoder() {
    return Encoders.product();
  }
  outputEncoder() {
    return Encoders.LONG();
  }
}

/** Registers the aggregate that queries call when they are generated with `udaf: true`. */
export function registerUdaf(spark) {
  spark.udf.register("checksum", udaf(new Checksum()));
}

/**
 * Aggregate calls whose results do not depend on the order of their rows. `suffix` follows each call, and is a FILTER
 * or an OVER clause; `quantifier` comes before its arguments.
 */
export function aggregateCalls({ ansi, of, any }, { udaf: hasUdaf }, quantifier, suffix) {
  const call = (name, args) => text`${name}(${quantifier}${args})${suffix}`;
  const [int, long, boolean] = [of("int", 1), of("long", 1), of("boolean", 1)];
  // Which of 0.0 and -0.0 is picked or listed first is left open, so doubles are apart.
  const notDouble = oneOf(
    ...["int", "long", "decimal", "string", "date", "boolean", "array"].map((kind) => of(kind, 1)),
  );
  return oneOf(
    text`count(*)${suffix}`,
    call("count", [any(1), text`${any(0)}, ${any(0)}`]),
    call(["min", "max"], notDouble),
    text`(${call(["min", "max"], of("double", 1))} + 0.0D)`,
    call("sum", [int, "e", "m", "w", ansi ? text`${long} % 100000000000000000` : long]),
    call("avg", [int, "e", "m", "w"]),
    call(["bool_and", "bool_or", "count_if"], boolean),
    call(["bit_or", "bit_xor"], [int, long]),
    text`sort_array(${call(["collect_list", "collect_set"], notDouble)})`,
    call(["max_by", "min_by"], text`${notDouble}, id`),
    text`CAST(${call(["var_pop", "stddev_samp"], "k")} AS FLOAT)`,
    ...(hasUdaf ? [call("checksum", int)] : []),
  );
}

/** Aggregates for a GROUP BY, with and without DISTINCT and FILTER. */
export function groupAggregates(expressions, options) {
  const filter = oneOf("", "", text` FILTER (WHERE ${expressions.of("boolean", 1)})`);
  return aggregateCalls(expressions, options, oneOf("", "", "DISTINCT "), filter);
}
