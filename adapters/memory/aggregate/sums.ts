import { vectorOf } from "../../../core/columnar/builder.js";
import type { Vector } from "../../../core/columnar/vector.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { Int } from "../../../core/values/int.js";
import type { Code } from "../codegen/code.js";
import type { Operand } from "../codegen/operand.js";
import { asDouble } from "../codegen/primitives.js";
import { doublesOf, exactLimitOf } from "../vectors/forms.js";
import { CellAccumulator } from "./accumulator.js";

export class Count extends CellAccumulator {
  constructor(call: AggregateCall) {
    super(call, 1);
  }

  emitUpdate(code: Code, group: string): void {
    code.line(`${this.cellsOf(code, group)[0]} += 1;`);
  }

  absorb(other: this, targets: Int32Array, count: number): void {
    for (let group = 0; group < count; group++) this.cells[targets[group]] += other.cells[group];
  }

  finish(groups: number): Vector {
    return { kind: "number", data: this.cells.subarray(0, groups), nulls: undefined };
  }
}

/** A sum or an average in doubles. Its cells are the sum and the count. */
export class DoubleSum extends CellAccumulator {
  constructor(call: AggregateCall) {
    super(call, 2);
  }

  emitUpdate(code: Code, group: string, [arg]: readonly Operand[]): void {
    const [sum, count] = this.cellsOf(code, group);
    code.line(`${sum} += ${asDouble(arg)}; ${count} += 1;`);
  }

  finish(groups: number): Vector {
    return totalsOf(this.cells, groups, this.call.fn.primitive === "avg");
  }
}

function totalsOf(cells: Float64Array, groups: number, divided: boolean): Vector {
  return doublesOf(groups, (group) => {
    const count = cells[group * 2 + 1];
    return count === 0 ? null : divided ? cells[group * 2] / count : cells[group * 2];
  });
}

/**
 * An exact sum, kept in a double while that is safe. Past that the group's sum cell is NaN and the kernel carries on,
 * so that overflow is whatever the kernel makes of it.
 */
export class ExactSum extends CellAccumulator {
  private readonly states: unknown[] = [];
  private readonly limit: number;

  constructor(call: AggregateCall) {
    super(call, 2);
    this.limit = exactLimitOf(call.type);
  }

  emitUpdate(code: Code, group: string, [{ value, mayBeBigint }]: readonly Operand[]): void {
    const [sum, seen] = this.cellsOf(code, group);
    const next = code.variable(`${mayBeBigint ? `typeof ${value} === "bigint" ? NaN : ` : ""}${sum} + ${value}`);
    code.line(`if (Math.abs(${next}) <= ${this.limit}) ${sum} = ${next};`);
    code.line(`else { ${code.constant(this)}.addByKernel(${group}, ${sum}, ${seen}, ${value}); ${sum} = NaN; }`);
    code.line(`${seen} = 1;`);
  }

  addByKernel(group: number, sum: number, seen: number, value: Int): void {
    this.states[group] = this.call.fn.kernel.update(this.stateOf(group, sum, seen), value);
  }

  private stateOf(group: number, sum = this.cells[group * 2], seen = this.cells[group * 2 + 1]): unknown {
    const { kernel } = this.call.fn;
    if (Number.isNaN(sum)) return this.states[group];
    return seen === 0 ? kernel.init() : kernel.update(kernel.init(), sum);
  }

  absorb(other: this, targets: Int32Array, count: number): void {
    const { cells } = this;
    for (let group = 0; group < count; group++) {
      if (other.cells[group * 2 + 1] === 0) continue;
      const target = targets[group];
      const sum = cells[target * 2] + other.cells[group * 2];
      const isSafe = Math.abs(sum) <= this.limit;
      if (!isSafe) this.states[target] = this.call.fn.kernel.merge(this.stateOf(target), other.stateOf(group));
      cells[target * 2] = isSafe ? sum : Number.NaN;
      cells[target * 2 + 1] = 1;
    }
  }

  finish(groups: number): Vector {
    if (this.states.length === 0) return totalsOf(this.cells, groups, false);
    const values = Array.from({ length: groups }, (_, group) => this.call.fn.kernel.finish(this.stateOf(group)));
    return vectorOf(values, this.call.type);
  }
}
