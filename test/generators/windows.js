import fc from "fast-check";
import { aggregateCalls } from "./aggregates.js";
import { KINDS } from "./expressions.js";
import { listOf, oneOf, text } from "./text.js";

export const DIRECTION = oneOf("", " DESC", " NULLS LAST", " DESC NULLS FIRST");

/** Two bounds in order, out of the given distances on either side of the current row. */
function bounds(distances) {
  const all = [
    "UNBOUNDED PRECEDING",
    ...distances.toReversed().map((distance) => `${distance} PRECEDING`),
    "CURRENT ROW",
    ...distances.map((distance) => `${distance} FOLLOWING`),
    "UNBOUNDED FOLLOWING",
  ];
  const frames = all.slice(0, -1).flatMap((start, i) => all.slice(Math.max(i, 1)).map((end) => `${start} AND ${end}`));
  return fc.constantFrom(...frames);
}

/** Window calls. Those that tell ties apart order by `id` last. */
export function windowCalls(expressions, options) {
  const { of, any } = expressions;
  const partition = oneOf("", text`PARTITION BY ${["k", "b", listOf(any(1), 1, 2)]} `);
  const keys = listOf(text`${any(1)}${DIRECTION}`, 1, 2);
  const withTies = text`${partition}ORDER BY ${keys}`;
  const total = text`${partition}ORDER BY ${["", text`${keys}, `]}id${DIRECTION}`;
  const rows = text`${total} ROWS BETWEEN ${bounds(["1", "2", "4"])}`;
  const rangeOver = (key, distances) =>
    text`${partition}ORDER BY ${key}${DIRECTION} RANGE BETWEEN ${bounds(distances)}`;
  const range = oneOf(
    rangeOver(["k", "id", "i % 10", "l % 10"], ["1", "3"]),
    rangeOver("e", ["1.5D", "4.0D"]),
    rangeOver(["m", "w"], ["1", "10"]),
    rangeOver("t", ["1", "8"]),
    rangeOver("CAST(t AS TIMESTAMP)", ["INTERVAL '1' DAY", "INTERVAL '8' DAY"]),
  );
  const spec = oneOf(partition, withTies, rows, rows, range, range, text`${withTies} RANGE BETWEEN ${bounds([])}`);
  const nulls = ["", " IGNORE NULLS"];
  const shifted = Object.keys(KINDS)
    .filter((kind) => kind !== "decimal")
    .map((kind) => text`${of(kind, 1)}, ${["1", "0", "2", "-1"]}${["", text`, ${of(kind, 1)}`]}`);
  const aggregate = aggregateCalls(expressions, options, "", text` OVER (${spec})`);
  return oneOf(
    text`${["row_number()", "ntile(3)"]} OVER (${total})`,
    text`${["rank", "dense_rank", "percent_rank", "cume_dist"]}() OVER (${withTies})`,
    text`${["lead", "lag"]}(${[any(1), ...shifted]})${nulls} OVER (${total})`,
    text`${[text`${["first", "last"]}(${any(1)})`, text`nth_value(${any(1)}, 2)`]}${nulls} OVER (${[total, rows]})`,
    aggregate,
    aggregate,
    aggregate,
    aggregate,
  );
}
