import type { Vector } from "../../../core/columnar/vector.js";
import type { Code } from "../codegen/code.js";
import type { Operand } from "../codegen/operand.js";
import { asDouble } from "../codegen/primitives.js";
import { startsOf } from "../vectors/buckets.js";
import { doublesOf, withRoomFor } from "../vectors/forms.js";
import type { Accumulator } from "./accumulator.js";

/** Keeps every value beside its group, and at the end selects each group's middle without sorting it. */
export class Median implements Accumulator {
  count = 0;
  private values = new Float64Array(0);
  private groups = new Int32Array(0);

  reserve(_groups: number, rows: number): void {
    this.values = withRoomFor(this.values, this.count + rows);
    this.groups = withRoomFor(this.groups, this.count + rows);
  }

  emitUpdate(code: Code, group: string, [arg]: readonly Operand[]): void {
    const count = code.counter(this);
    code.line(`${code.bind(() => this.values)}[${count}] = ${asDouble(arg)};`);
    code.line(`${code.bind(() => this.groups)}[${count}++] = ${group};`);
  }

  finish(groupCount: number): Vector {
    const { count, values, groups } = this;
    const starts = startsOf(groups.subarray(0, count), groupCount);
    const next = starts.slice();
    const arranged = new Float64Array(count);
    // `<` has no place for NaN and does not tell the zeros apart, so a group with either is sorted instead.
    const needsSort = new Uint8Array(groupCount);
    for (let i = 0; i < count; i++) {
      arranged[next[groups[i]]++] = values[i];
      if (Number.isNaN(values[i]) || Object.is(values[i], -0)) needsSort[groups[i]] = 1;
    }
    return doublesOf(groupCount, (group) => {
      const [start, end] = [starts[group], starts[group + 1]];
      if (start === end) return null;
      const above = start + ((end - start) >> 1);
      if (needsSort[group]) arranged.subarray(start, end).sort();
      else select(arranged, start, end, above);
      const high = arranged[above];
      if ((end - start) % 2 === 1) return high;
      let low = arranged[above - 1];
      if (!needsSort[group]) for (let i = start; i < above; i++) if (arranged[i] > low) low = arranged[i];
      return low === high ? low : 0.5 * low + 0.5 * high;
    });
  }
}

/** Quickselect: puts at `position` the value that sorting would, with none greater before it. */
function select(values: Float64Array, start: number, end: number, position: number): void {
  for (let left = start, right = end - 1; left < right; ) {
    const pivot = values[left + Math.floor(Math.random() * (right - left + 1))];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < position) left = i;
    if (position < i) right = j;
  }
}
