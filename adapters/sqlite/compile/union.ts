import { sql } from "kysely";
import type { Attribute } from "../../../core/plan/expr.js";
import { constant, NULL } from "../sql/fragment.js";
import { columnsNamedById, nest, nestUnless, queryOf, type Select, selectFrom } from "../sql/select.js";

/** SQLite allows 500. */
const MAX_ARMS = 250;

export interface Arm {
  readonly select: Select;
  readonly output: readonly Attribute[];
}

export function unionAll(arms: readonly Arm[], output: readonly Attribute[]): Select {
  if (arms.length === 0) {
    const nulls = new Map(output.map(({ id }) => [id, NULL]));
    return nest({ ...selectFrom(sql`(select null)`, nulls), where: [constant(sql`false`)] });
  }
  if (arms.length > MAX_ARMS) {
    const half = arms.length >> 1;
    const halves = [arms.slice(0, half), arms.slice(half)].map((part) => ({ select: unionAll(part, output), output }));
    return unionAll(halves, output);
  }
  const [first, ...rest] = arms.map(({ select, output: own }) =>
    queryOf(nestUnless(!select.limit && select.orderBy.length === 0, select), own, output),
  );
  // The OFFSET keeps SQLite from copying the operators above into each arm.
  const compound = first.unionAll(rest).limit(sql.lit(-1)).offset(sql.lit(0));
  const depth = Math.max(...arms.map((arm) => arm.select.depth)) + 1;
  return selectFrom(sql`${compound}`, columnsNamedById(output), depth);
}
