import { resized } from "../../../core/columnar/builder.js";

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Numbers distinct doubles from 0, in an open-addressing table. NaN equals itself, and -0 is taken as 0. */
export class NumberIndex {
  values = new Float64Array(4);
  count = 0;
  /** One more than the id of the value in each slot. */
  private slots = new Int32Array(8);
  private shift = 29;

  /** The value's id, or -1. */
  find(value: number): number {
    return this.slots[this.slotOf(value)] - 1;
  }

  add(value: number): number {
    const slot = this.slotOf(value);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.values[this.count++] = value + 0;
    this.slots[slot] = this.count;
    if (this.count === this.values.length) this.grow();
    return this.count - 1;
  }

  private slotOf(value: number): number {
    const { slots, values } = this;
    const isNumber = !Number.isNaN(value);
    double[0] = isNumber ? value + 0 : 0;
    const mixed = Math.imul(halves[0], 0x85ebca6b) ^ halves[1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = values[slots[slot] - 1];
      if (isNumber ? other === value : Number.isNaN(other)) break;
    }
    return slot;
  }

  private grow(): void {
    this.values = resized(this.values, this.count * 2);
    this.slots = new Int32Array(this.count * 4);
    this.shift--;
    for (let id = 0; id < this.count; id++) this.slots[this.slotOf(this.values[id])] = id + 1;
  }
}
