// The plainest possible backend: rows as arrays, the evaluator and the kernels, and nothing clever. It is what the
// memory backend's compiled loops, tables and accumulators have to agree with.
import { batchOf } from "../../../core/columnar/builder.ts";
import { rowsOf } from "../../../core/columnar/vector.ts";
import { groupingIdOf } from "../../../core/plan/build-plan.ts";
import { evaluatorOf } from "../../../core/plan/evaluate.ts";
import { transformUp } from "../../../core/plan/walk-expr.ts";
import { comparatorOf } from "../../../core/values/compare.ts";
import { toInt } from "../../../core/values/int.ts";
import { keyOf } from "../../../core/values/key.ts";

const typesOf = (exprs) => exprs.map(({ type }) => type);

export const referenceBackend = {
  name: "reference",
  execute: (plan) => [batchOf(run(plan), typesOf(plan.output))],
  explain: () => "",
};

const run = (plan) => OPERATORS[plan.kind](plan);

/** The built package throws its own copy of SparkError, which the evaluator imported here would not catch. */
function catching(node) {
  if (node.kind !== "try") return node;
  const kernel = (attempt) => {
    try {
      return attempt();
    } catch (error) {
      if (error.errorClass) return null;
      throw error;
    }
  };
  return { kind: "call", fn: { kernel }, args: [{ kind: "lambda", parameters: [], body: node.child }] };
}

const one = (expr, inputs) => (expr ? evaluatorOf(transformUp(expr, catching), inputs) : () => true);

function many(exprs, inputs) {
  const evaluators = exprs.map((expr) => one(expr, inputs));
  return (row) => evaluators.map((evaluate) => evaluate(row));
}

const withoutMinusZero = (value) => (Array.isArray(value) ? value.map(withoutMinusZero) : value === 0 ? 0 : value);

/** Items by the tuple that `tupleOf` gives, in order of first appearance. */
function grouped(items, tupleOf, exprs) {
  const key = keyOf({ kind: "struct", fields: exprs.map(({ type }) => ({ dataType: type })) });
  const groups = new Map();
  for (const item of items) {
    const tuple = tupleOf(item);
    const text = key(tuple);
    if (!groups.has(text)) groups.set(text, { tuple: withoutMinusZero(tuple), items: [] });
    groups.get(text).items.push(item);
  }
  return [...groups.values()];
}

function aggregatorOf({ fn, args, filter, distinct }, inputs) {
  const [passes, valuesOf] = [one(filter, inputs), many(args, inputs)];
  return (rows) => {
    let tuples = rows.filter((row) => passes(row) === true).map(valuesOf);
    if (fn.skipsNulls) tuples = tuples.filter((tuple) => !tuple.includes(null));
    if (distinct) tuples = grouped(tuples, (tuple) => tuple, args).map(({ tuple }) => tuple);
    return fn.kernel.finish(tuples.reduce((state, tuple) => fn.kernel.update(state, ...tuple), fn.kernel.init()));
  };
}

function valueOrder({ expr, ascending, nullsFirst }) {
  const compare = comparatorOf(expr.type);
  return (a, b) => compare(a, b) * ((a === null || b === null ? nullsFirst : ascending) ? 1 : -1);
}

function rowOrder(keys, inputs) {
  const parts = keys.map((key) => ({ value: one(key.expr, inputs), compare: valueOrder(key) }));
  return (a, b) => parts.reduce((order, { value, compare }) => order || compare(value(a), value(b)), 0);
}

const count = (items, test) => items.filter(test).length;

function windowValues({ fn, orderBy }, rows, inputs) {
  const order = rowOrder(orderBy, inputs);
  const peerEdge = (row, isEnd) => count(rows, (other) => order(other, row) < (isEnd ? Number.MIN_VALUE : 0));
  if (fn.kind === "ranking") {
    const size = rows.length;
    return rows.map((current, row) => {
      const peerGroup = count(rows, (other, i) => i > 0 && i <= row && order(rows[i - 1], other) !== 0);
      return fn.fn.kernel({ row, size, peerGroup, peerStart: peerEdge(current), peerEnd: peerEdge(current, true) });
    });
  }
  if (fn.kind === "offset") {
    const values = rows.map(one(fn.value, inputs));
    return rows.map((row, i) => {
      if (fn.offset === 0) return values[i];
      const ahead = fn.offset > 0 ? values.slice(i + 1) : values.slice(0, i).reverse();
      const found = ahead.filter((value) => !fn.ignoreNulls || value !== null)[Math.abs(fn.offset) - 1];
      return found === undefined ? one(fn.fallback, inputs)(row) : found;
    });
  }
  const edge = (bound, i, isEnd) => {
    if (bound.kind === "unbounded") return isEnd ? rows.length : 0;
    if (fn.frame.unit === "rows") return Math.max(0, i + (bound.offset ?? 0) + (isEnd ? 1 : 0));
    if (bound.kind === "current") return peerEdge(rows[i], isEnd);
    const [key, compare, limit] = [
      one(orderBy[0].expr, inputs),
      valueOrder(orderBy[0]),
      one(bound.limit, inputs)(rows[i]),
    ];
    return count(rows, (other) => compare(key(other), limit) < (isEnd ? Number.MIN_VALUE : 0));
  };
  const aggregate = aggregatorOf(fn.call, inputs);
  return rows.map((_, i) => aggregate(rows.slice(edge(fn.frame.start, i, false), edge(fn.frame.end, i, true))));
}

const nulls = (columns) => columns.map(() => null);
const exprsOf = (named) => named.map(({ expr }) => expr);

const OPERATORS = {
  scan: ({ source, columns, output }) => [...rowsOf(source.read(columns), typesOf(output))],
  project: ({ child, columns }) => run(child).map(many(exprsOf(columns), child.output)),
  filter: ({ child, condition }) => run(child).filter(one(condition, child.output)),
  union: ({ children }) => children.flatMap(run),
  sort: ({ child, order }) => run(child).sort(rowOrder(order, child.output)),
  limit: ({ child, limit, offset }) => run(child).slice(offset, limit === undefined ? undefined : offset + limit),
  generate({ child, rows, generated, outer }) {
    const arrayOf = one(rows, child.output);
    return run(child).flatMap((row) => {
      const structs = arrayOf(row) ?? [];
      return (outer && structs.length === 0 ? [null] : structs).map((struct) => [
        ...row,
        ...(struct ?? nulls(generated)),
      ]);
    });
  },
  aggregate({ child, keys, aggregates, groupingSets }) {
    const rows = run(child);
    const aggregators = exprsOf(aggregates).map((call) => aggregatorOf(call, child.output));
    const results = (members) => aggregators.map((aggregate) => aggregate(members));
    if (keys.length === 0 && !groupingSets) return [results(rows)];
    const keysOf = many(exprsOf(keys), child.output);
    return (groupingSets?.sets ?? [[...keys.keys()]]).flatMap((set) => {
      const id = groupingSets ? [toInt(groupingIdOf(set, keys.length))] : [];
      const tupleOf = (row) => keysOf(row).map((value, key) => (set.includes(key) ? value : null));
      return grouped(rows, tupleOf, exprsOf(keys)).map(({ tuple, items }) => [...tuple, ...id, ...results(items)]);
    });
  },
  join({ type, left, right, condition }) {
    const others = run(right);
    const holds = one(condition, [...left.output, ...right.output]);
    const matched = new Set();
    const rows = run(left).flatMap((row) => {
      const matches = others.filter((other) => holds([...row, ...other]) === true);
      if (type === "semi" || type === "anti") return matches.length > 0 === (type === "semi") ? [row] : [];
      for (const match of matches) matched.add(match);
      if (matches.length === 0 && (type === "left" || type === "full")) matches.push(nulls(right.output));
      return matches.map((match) => [...row, ...match]);
    });
    const unmatched = type === "right" || type === "full" ? others.filter((other) => !matched.has(other)) : [];
    return [...rows, ...unmatched.map((other) => [...nulls(left.output), ...other])];
  },
  window({ child, functions }) {
    const [{ partitionBy, orderBy }] = exprsOf(functions);
    const partitioning = partitionBy.map((expr) => ({ expr, ascending: true, nullsFirst: true }));
    const sorted = run(child).sort(rowOrder([...partitioning, ...orderBy], child.output));
    return grouped(sorted, many(partitionBy, child.output), partitionBy).flatMap(({ items }) => {
      const columns = exprsOf(functions).map((call) => windowValues(call, items, child.output));
      return items.map((row, i) => [...row, ...columns.map((column) => column[i])]);
    });
  },
};
