import { type AggregateCall, evaluatorOf, type Value } from "sparklet/backend";
import { type Columns, groups, type Node, type Row, tupleOf } from "./rows.js";

export function aggregate({ child, keys, groupingSets, aggregates }: Node<"aggregate">, rows: Row[]): Row[] {
  const exprs = keys.map(({ expr }) => expr);
  const keysOf = tupleOf(exprs, child.output);
  const folds = aggregates.map(({ expr }) => foldOf(expr, child.output));
  const resultsOf = (group: Row[]) => folds.map((fold) => fold(group));
  if (keys.length === 0 && !groupingSets) return [resultsOf(rows)];

  return (groupingSets?.sets ?? [[...keys.keys()]]).flatMap((set) => {
    const keysInSet = (row: Row) => keysOf(row).map((value, i) => (!set.includes(i) ? null : value === 0 ? 0 : value));
    const id = groupingSets ? [keys.reduce((bits, _, i) => bits * 2 + Number(!set.includes(i)), 0)] : [];
    return groups(rows, exprs, keysInSet).map((group) => [...keysInSet(group[0]), ...id, ...resultsOf(group)]);
  });
}

/** Every aggregate, the user's own included, comes with a kernel, so a backend need know none of them by name. */
export function foldOf({ fn, args, distinct, filter }: AggregateCall, columns: Columns): (rows: Row[]) => Value {
  const argumentsOf = tupleOf(args, columns);
  const wanted = filter ? evaluatorOf(filter, columns) : () => true;
  return (rows) => {
    let inputs = rows.filter((row) => wanted(row) === true).map(argumentsOf);
    if (fn.skipsNulls) inputs = inputs.filter((values) => !values.includes(null));
    if (distinct) inputs = groups(inputs, args, (values) => values).map(([first]) => first);
    return fn.kernel.finish(inputs.reduce((state, values) => fn.kernel.update(state, ...values), fn.kernel.init()));
  };
}
