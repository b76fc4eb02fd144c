import type { Vector } from "../../columnar/vector.js";
import { type DataType, NullType } from "../../types/data-type.js";
import { isAtomic } from "../../types/families.js";
import type { Cells } from "./cells.js";
import type { CellRule, Column } from "./column.js";
import { columnOf } from "./decode.js";

export interface Inference {
  /** The type that also holds this cell: the very same object when `type` already does. */
  widen(type: DataType, cells: Cells, index: number, row: number): DataType;
  ruleOf(type: DataType): CellRule;
}

const NO_ROWS: Vector = { kind: "boxed", values: [] };

/**
 * Infers a column's type by decoding it as the type found so far. A cell that the fast loop reads cannot change the
 * type, so only the others are examined, and when the first block settles the type the vectors are the final ones.
 */
export class InferringColumn implements Column {
  type: DataType = NullType;
  #column: Column;
  #first = true;

  constructor(
    private readonly slot: number,
    private readonly inference: Inference,
    /** Whether the vectors hold every row as `type`. It starts false when they are not wanted. */
    public whole: boolean,
  ) {
    this.#column = this.#decoder();
  }

  append(cells: Cells): void {
    let before = this.type;
    if (before.kind === "string" && !this.whole) return;
    this.#column.append(cells);
    while (this.type !== before) {
      before = this.type;
      this.whole &&= this.#first && isAtomic(this.type);
      this.#column = this.#decoder();
      if (this.whole) this.#column.append(cells);
    }
    this.#first = false;
    if (!this.whole) this.#column.take();
  }

  take(): Vector {
    const vector = this.#column.take();
    return this.whole ? vector : NO_ROWS;
  }

  #decoder(): Column {
    const { type, inference } = this;
    // A nested type changes too often for it to be worth compiling each time.
    const rule = isAtomic(type) ? inference.ruleOf(type) : undefined;
    return columnOf(this.slot, {
      type,
      direct: rule?.direct ?? false,
      zone: rule?.zone,
      convert: (cells, index, row) => {
        this.type = inference.widen(this.type, cells, index, row);
        return rule && this.whole && this.type === type ? rule.convert(cells, index, row) : null;
      },
    });
  }
}
