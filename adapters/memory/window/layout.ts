import { gatherBatch } from "../../../core/columnar/gather.js";
import type { Batch } from "../../../core/columnar/vector.js";
import type { Attribute, Expr, SortKey, WindowCall } from "../../../core/plan/expr.js";
import { Projector } from "../pipeline.js";
import { digitsOf } from "../sort/digits.js";
import { sortByDigits } from "../sort/sorter.js";

export function partitionKey(expr: Expr): SortKey {
  return { expr, ascending: true, nullsFirst: true };
}

/** A window's input, sorted. Runs of rows are given by their starts, followed by the number of rows. */
export class Layout {
  readonly batch: Batch;
  readonly orderBy: readonly SortKey[];
  readonly partitions: Int32Array;
  /** 0 for a row that ties with the one before. */
  readonly breaks: Uint16Array;
  private knownPeers: Int32Array | undefined;

  constructor(
    input: Batch,
    private readonly columns: readonly Attribute[],
    { partitionBy, orderBy }: WindowCall,
  ) {
    const digitsFor = (keys: readonly SortKey[]) => {
      const exprs = keys.map((key) => key.expr);
      return digitsOf(new Projector(columns, exprs).apply(input).columns, keys);
    };
    const partitioning = digitsFor(partitionBy.map(partitionKey));
    this.orderBy = orderBy;
    const digits = [...partitioning, ...digitsFor(orderBy)];
    const { rows, breaks } = sortByDigits(digits, input.length);
    this.batch = digits.length > 0 ? gatherBatch(input, rows) : input;
    this.breaks = breaks;
    this.partitions = runsOf(breaks, partitioning.length);
  }

  /** The runs of rows that tie within a partition. */
  get peers(): Int32Array {
    this.knownPeers ??= runsOf(this.breaks, 0xffff);
    return this.knownPeers;
  }

  /** Computes expressions on the sorted rows. */
  compute(exprs: readonly Expr[]): Batch["columns"] {
    return new Projector(this.columns, exprs).apply(this.batch).columns;
  }

  forEachPartition(visit: (start: number, end: number) => void): void {
    const { partitions } = this;
    for (let i = 1; i < partitions.length; i++) visit(partitions[i - 1], partitions[i]);
  }
}

/** The runs of rows whose first so many digits are the same. */
function runsOf(breaks: Uint16Array, digits: number): Int32Array {
  let count = 1;
  for (let row = 1; row < breaks.length; row++) if (breaks[row] !== 0 && breaks[row] <= digits) count++;
  const starts = new Int32Array(count + 1);
  for (let row = 1, run = 1; run < count; row++) if (breaks[row] !== 0 && breaks[row] <= digits) starts[run++] = row;
  starts[count] = breaks.length;
  return starts;
}
