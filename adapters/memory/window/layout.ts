import type { Batch } from "../../../core/columnar/vector.js";
import type { Attribute, Expr, SortKey, WindowCall } from "../../../core/plan/expr.js";
import { Projector } from "../pipeline.js";
import { type Digit, digitsOf, packed } from "../sort/digits.js";
import { sortedRows } from "../sort/radix.js";
import { gatherBatch } from "../vectors/select.js";

/** A window's input, sorted. Runs of rows are given by their starts, followed by the number of rows. */
export class Layout {
  readonly batch: Batch;
  readonly orderBy: readonly SortKey[];
  readonly partitions: Int32Array;
  private readonly rows: Int32Array;
  private readonly digits: readonly Digit[];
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
    const partitioning = digitsFor(partitionBy.map((expr) => ({ expr, ascending: true, nullsFirst: true })));
    this.orderBy = orderBy;
    this.digits = packed([...partitioning, ...digitsFor(orderBy)]);
    this.rows = sortedRows(this.digits, input.length);
    this.batch = this.digits.length > 0 ? gatherBatch(input, this.rows) : input;
    this.partitions = runsOf(partitioning, this.rows);
  }

  /** The runs of rows that tie within a partition. */
  get peers(): Int32Array {
    this.knownPeers ??= runsOf(this.digits, this.rows);
    return this.knownPeers;
  }

  /** Computes expressions on the sorted rows, or on some of them. */
  compute(exprs: readonly Expr[], batch = this.batch): Batch["columns"] {
    return new Projector(this.columns, exprs).apply(batch).columns;
  }

  forEachPartition(visit: (start: number, end: number) => void): void {
    const { partitions } = this;
    for (let i = 1; i < partitions.length; i++) visit(partitions[i - 1], partitions[i]);
  }
}

function runsOf(digits: readonly Digit[], rows: Int32Array): Int32Array {
  const isStart = new Uint8Array(rows.length + 1);
  isStart[0] = 1;
  isStart[rows.length] = 1;
  for (const { values } of digits) {
    let previous = values[rows[0]];
    for (let i = 1; i < rows.length; i++) {
      const value = values[rows[i]];
      if (value !== previous) isStart[i] = 1;
      previous = value;
    }
  }
  let count = 0;
  for (let i = 0; i < isStart.length; i++) count += isStart[i];
  const starts = new Int32Array(count);
  for (let i = 0, run = 0; i < isStart.length; i++) if (isStart[i] === 1) starts[run++] = i;
  return starts;
}
