import type { AggregateCall } from "../../../core/plan/expr.js";
import { type Key, keyOf } from "../../../core/values/key.js";
import type { Value } from "../../../core/values/value.js";
import { normalizerOf, tupleType } from "../storage/keys.js";
import type { Accumulator } from "./register.js";

/** Runs an aggregate's kernel over rows that only ever come in: a group, or a frame that grows. */
export function growing({ fn, args, distinct }: AggregateCall): () => Accumulator {
  const { kernel, skipsNulls } = fn;
  const rowType = tupleType(args);
  const rowKey = args.length === 1 ? firstOf(keyOf(args[0].type)) : keyOf(rowType);
  const normalize = normalizerOf(rowType);
  class Growing implements Accumulator {
    private state = kernel.init();
    private readonly seen = distinct ? new Set<Key>() : undefined;
    /** A window asks for the result of an unchanged frame many times. */
    private known: Value | undefined;

    add(row: Value[]): void {
      if (skipsNulls && row.includes(null)) return;
      if (this.seen && this.seen.size === this.seen.add(rowKey(row)).size) return;
      this.state = kernel.update(this.state, ...(this.seen ? (normalize(row) as Value[]) : row));
      this.known = undefined;
    }

    result(): Value {
      if (this.known === undefined) this.known = kernel.finish(this.state);
      return this.known;
    }
  }
  return () => new Growing();
}

function firstOf(key: (value: Value) => Key): (row: Value) => Key {
  return (row) => key((row as Value[])[0]);
}

/** Aggregates a range of rows. Kernels have no inverse, so it starts afresh unless the range has only grown. */
export class RangeAggregator {
  private start = 0;
  private end = 0;
  private accumulator: Accumulator | undefined;

  constructor(private readonly create: () => Accumulator) {}

  over(start: number, end: number, rowAt: (position: number) => Value[]): Value {
    if (!this.accumulator || start !== this.start || end < this.end) {
      this.accumulator = this.create();
      this.start = this.end = start;
    }
    for (; this.end < end; this.end++) this.accumulator.add(rowAt(this.end));
    return this.accumulator.result();
  }
}

/** For a frame whose start moves. It keeps the frame's rows. */
export function sliding(call: AggregateCall): () => Accumulator {
  const create = growing(call);
  return () => {
    const aggregator = new RangeAggregator(create);
    let rows: Value[][] = [];
    let [dropped, start] = [0, 0];
    const rowAt = (position: number) => rows[position - dropped];
    return {
      add: (row) => void rows.push(row),
      remove() {
        if (++start - dropped <= rows.length / 2) return;
        rows = rows.slice(start - dropped);
        dropped = start;
      },
      result: () => aggregator.over(start, dropped + rows.length, rowAt),
    };
  };
}
