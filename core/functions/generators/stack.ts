import { isConstant } from "../../plan/evaluate.js";
import { type DataType, NullType, StructField } from "../../types/data-type.js";
import { asNullable, sameType } from "../../types/families.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";
import { generator } from "../define.js";
import { rowsOf } from "./explode.js";

function rowCount(call: CallSite): number {
  const [count] = call.args;
  if (count.type.kind !== "integer") throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the row count must be an INT");
  if (!isConstant(count)) throw call.mismatch("NON_FOLDABLE_INPUT", "the row count must be a constant");
  const rows = call.constant(0) as number;
  if (!(rows > 0)) throw call.mismatch("VALUE_OUT_OF_RANGE", "the row count must be positive");
  return rows;
}

/** The values fill the rows from left to right. Those of one column must have one type, NULLs aside. */
function columnTypes(call: CallSite): DataType[] {
  const values = call.types.slice(1);
  const width = Math.ceil(values.length / rowCount(call));
  return Array.from({ length: width }, (_, column) => {
    const [type = NullType, ...others] = values.filter(({ kind }, i) => i % width === column && kind !== "null");
    const clash = others.find((other) => !sameType(type, other, (a, b) => call.settings.sameName(a, b)));
    if (!clash) return others.length > 0 ? asNullable(type) : type;
    throw call.mismatch("STACK_COLUMN_DIFF_TYPES", `column ${column + 1} has both ${type.sql()} and ${clash.sql()}`);
  });
}

export const stacks = [
  generator({
    name: "stack",
    params: ["any", "any"],
    rest: "any",
    acceptsNull: true,
    nullable: false,
    returns: (call) => rowsOf(columnTypes(call).map((type, i) => new StructField(`col${i}`, type))),
    kernel(call) {
      const columns = columnTypes(call);
      return (length: number, ...values: Value[]) =>
        Array.from({ length }, (_, row) => columns.map((_type, i) => values[row * columns.length + i] ?? null));
    },
  }),
];
