import type { Vector } from "../../../core/columnar/vector.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import { isFloating } from "../../../core/types/families.js";
import type { Int } from "../../../core/values/int.js";
import type { Code } from "../codegen/code.js";
import type { Operand } from "../codegen/operand.js";
import { lessThan } from "../codegen/primitives.js";
import { arrayTypeOf, NullMask, withBoxed } from "../vectors/forms.js";
import { CellAccumulator } from "./accumulator.js";

/** `min` or `max` of a type that is held as numbers. Its cells are the best number and whether there is one. */
export class Extreme extends CellAccumulator {
  /** The best bigint of the groups that have met one. */
  private readonly bigints = new Map<number, bigint>();
  private readonly isMax: boolean;
  readonly absorb?: (other: this, targets: Int32Array, count: number) => void;

  constructor(call: AggregateCall) {
    super(call, 2);
    this.isMax = call.fn.primitive === "max";
    // Of 0.0 and -0.0 the earlier wins, so floating-point results depend on the order.
    if (!isFloating(call.type)) this.absorb = this.absorbIntegers;
  }

  emitUpdate(code: Code, group: string, [{ value, mayBeBigint }]: readonly Operand[]): void {
    const [best, seen] = this.cellsOf(code, group);
    const better = this.isMax ? lessThan(this.call.type, best, value) : lessThan(this.call.type, value, best);
    if (mayBeBigint)
      code.line(`if (typeof ${value} === "bigint") ${code.constant(this)}.offer(${group}, ${value}); else`);
    code.line(`if (${better} || ${seen} === 0) { ${best} = ${value}; ${seen} = 1; }`);
  }

  offer(group: number, value: Int): void {
    if (typeof value === "bigint") {
      if (this.beats(value, this.bigints.get(group))) this.bigints.set(group, value);
    } else if (this.beats(value, this.numberOf(group))) {
      this.cells[group * 2] = value;
      this.cells[group * 2 + 1] = 1;
    }
  }

  private beats(value: Int, best: Int | undefined): boolean {
    return best === undefined || (this.isMax ? value > best : value < best);
  }

  private numberOf(group: number): number | undefined {
    return this.cells[group * 2 + 1] === 0 ? undefined : this.cells[group * 2];
  }

  private absorbIntegers(other: this, targets: Int32Array, count: number): void {
    for (let group = 0; group < count; group++) {
      const value = other.numberOf(group);
      if (value !== undefined) this.offer(targets[group], value);
    }
    for (const [group, value] of other.bigints) this.offer(targets[group], value);
  }

  finish(groups: number): Vector {
    const data = new (arrayTypeOf(this.call.type) ?? Float64Array)(groups);
    const mask = new NullMask(groups);
    for (let group = 0; group < groups; group++) {
      if (this.cells[group * 2 + 1] === 0) mask.set(group);
      else data[group] = this.cells[group * 2];
    }
    const winners = [...this.bigints].filter(([group, value]) => this.beats(value, this.numberOf(group)));
    return withBoxed({ kind: "number", data, nulls: mask.nulls }, winners);
  }
}
