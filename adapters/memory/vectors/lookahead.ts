import type { Batch } from "../../../core/columnar/vector.js";

/** Batches that can be counted before they are read. It is iterated once. */
export class Lookahead implements Iterable<Batch> {
  /** The rows fetched so far. */
  rows = 0;
  private readonly held: Batch[] = [];
  private readonly source: Iterator<Batch>;

  constructor(batches: Iterable<Batch>) {
    this.source = batches[Symbol.iterator]();
  }

  /** Whether there are more than so many rows. */
  exceeds(count: number): boolean {
    while (this.rows <= count) {
      const step = this.source.next();
      if (step.done) return false;
      this.held.push(step.value);
      this.rows += step.value.length;
    }
    return true;
  }

  *[Symbol.iterator](): Generator<Batch> {
    yield* this.held.splice(0);
    yield* { [Symbol.iterator]: () => this.source };
  }

  close(): void {
    this.source.return?.();
  }
}
