import { resized } from "../../../core/columnar/builder.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { Code } from "../codegen/code.js";
import type { Operand } from "../codegen/operand.js";
import { GroupTable } from "../groups/group-table.js";
import type { Accumulator } from "./accumulator.js";
import { accumulatorOf } from "./choose.js";

/**
 * The groups of one grouping set, and their aggregates. A set that lies within another has that one as its `finer`: it
 * looks up a group once per finer group, not once per row, and absorbs the finer results where order does not matter.
 */
export class Grouping {
  readonly table: GroupTable;
  readonly accumulators: readonly Accumulator[];
  /** For each DISTINCT aggregate, the pairs of a group and arguments that it has met. */
  private readonly seen: readonly (GroupTable | undefined)[];
  /** This set's group for each group of the finer one. */
  private targets = new Int32Array(0);
  private readonly positionsInFiner: readonly number[];

  constructor(
    /** Positions among the aggregation's keys. */
    readonly keys: readonly number[],
    calls: readonly AggregateCall[],
    readonly finer?: Grouping,
  ) {
    this.table = new GroupTable(keys.length);
    this.accumulators = calls.map(accumulatorOf);
    this.seen = calls.map((call) => (call.distinct ? new GroupTable(call.args.length + 1) : undefined));
    this.positionsInFiner = finer ? keys.map((key) => finer.keys.indexOf(key)) : [];
  }

  reserve(rows: number): void {
    const groups = this.table.reserve(rows);
    for (const [i, accumulator] of this.accumulators.entries()) if (!this.absorbs(i)) accumulator.reserve(groups, rows);
    for (const table of this.seen) table?.reserve(rows);
    const finerGroups = this.finer ? this.finer.table.count + rows : 0;
    if (finerGroups > this.targets.length) this.targets = resized(this.targets, finerGroups * 2);
  }

  /** Takes note of a new group of the finer set. */
  follow(finerGroup: number, { words, width }: GroupTable): void {
    const { positionsInFiner, table } = this;
    for (let i = 0; i < positionsInFiner.length; i++) table.sought[i] = words[finerGroup * width + positionsInFiner[i]];
    this.targets[finerGroup] = table.locate();
  }

  /** Whether an aggregate's results come from the finer set's, and not from the rows. */
  private absorbs(aggregate: number): boolean {
    return this.finer !== undefined && !this.seen[aggregate] && this.accumulators[aggregate].absorb !== undefined;
  }

  /** `found` is the row's group in the finer set if there is one, and otherwise in this. */
  emitUpdate(code: Code, aggregate: number, found: string, args: readonly Operand[], words: readonly string[]): void {
    if (this.absorbs(aggregate)) return;
    const group = this.finer ? code.variable(`${code.bind(() => this.targets)}[${found}]`) : found;
    const update = () => this.accumulators[aggregate].emitUpdate(code, group, args);
    const seen = this.seen[aggregate];
    if (seen) seen.emitInsert(code, [group, ...words], update);
    else update();
  }

  /** Completes the accumulators, once every row is in. */
  settle(): void {
    for (const [i, accumulator] of this.accumulators.entries()) {
      accumulator.reserve(this.table.count, 0);
      if (this.finer && this.absorbs(i))
        accumulator.absorb?.(this.finer.accumulators[i], this.targets, this.finer.table.count);
    }
  }
}

/** One grouping for each set, in the same order. */
export function groupingsOf(sets: readonly (readonly number[])[], calls: readonly AggregateCall[]): Grouping[] {
  const groupings = new Array<Grouping>(sets.length);
  const finest: Grouping[] = [];
  const distinctKeys = sets.map((set) => [...new Set(set)]);
  for (const [position, keys] of [...distinctKeys.entries()].sort(([, a], [, b]) => b.length - a.length)) {
    const finer = finest.findLast((other) => keys.every((key) => other.keys.includes(key)));
    groupings[position] = new Grouping(keys, calls, finer);
    if (!finer) finest.push(groupings[position]);
  }
  return groupings;
}
