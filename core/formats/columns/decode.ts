import { holdsInt, isFloating } from "../../types/families.js";
import type { Value } from "../../values/value.js";
import { ABSENT } from "./cells.js";
import type { CellRule, Column } from "./column.js";
import { NumberColumn } from "./number-column.js";
import { StringColumn } from "./string-column.js";

const SMALL_NUMBERS = ["boolean", "byte", "short", "integer", "date", "yearMonthInterval"];

/** A column that decodes the cells in one slot. */
export function columnOf(slot: number, rule: CellRule): Column {
  const { type } = rule;
  if (type.kind === "string") return new StringColumn(slot, rule);
  if (holdsInt(type) || isFloating(type) || SMALL_NUMBERS.includes(type.kind)) return new NumberColumn(slot, rule);
  let values: Value[] = [];
  return {
    append(cells) {
      for (let row = 0, index = slot * cells.capacity; row < cells.rows; row++, index++) {
        values.push(cells.kinds[index] === ABSENT ? null : rule.convert(cells, index, row));
      }
    },
    take() {
      const taken = values;
      values = [];
      return { kind: "boxed", values: taken };
    },
  };
}
