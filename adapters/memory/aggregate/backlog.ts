import { compile, forEachIndex } from "../../../core/columnar/compile.js";
import type { Batch } from "../../../core/columnar/vector.js";
import type { Code } from "../codegen/code.js";
import type { Operand } from "../codegen/operand.js";

const CAPACITY = 2 ** 20;
const PARTS = 128;

const columns = () => ({
  groups: new Int32Array(CAPACITY),
  values: new Float64Array(CAPACITY),
  nulls: new Uint8Array(CAPACITY),
});

type Columns = ReturnType<typeof columns>;
type Arrange = (from: Columns, to: Columns, count: number, shift: number, next: Int32Array) => void;

/** A stable counting sort by the groups' leading bits. */
const ARRANGE = `const { groups, values, nulls } = from, { groups: toGroups, values: toValues, nulls: toNulls } = to;
  ${forEachIndex("count", "next[(groups[i] >> shift) + 1]++;")}
  for (let part = 1; part < ${PARTS}; part++) next[part] += next[part - 1];
  toNulls.fill(0);
  ${forEachIndex(
    "count",
    `const group = groups[i], place = next[group >> shift]++;
    toGroups[place] = group;
    toValues[place] = values[i];
    if (nulls[i] === 1) toNulls[place] = 1;`,
  )}`;

/**
 * Holds back numbers that are bound for many groups, and hands them on with near groups together, so that each group's
 * state is fetched from memory once for several of its rows. The rows of one group keep their order.
 */
export class Backlog {
  count = 0;
  private readonly held = columns();
  private readonly arranged = columns();

  hasRoomFor(rows: number): boolean {
    return this.count + rows <= CAPACITY;
  }

  /** `get` finds the backlog, which need not exist unless this code is reached. */
  static emitAppend(code: Code, get: () => Backlog | undefined, group: string, { value, isNull }: Operand): void {
    const count = code.counter(() => get() ?? { count: 0 });
    code.line(`${code.bind(() => get()?.held.groups)}[${count}] = ${group};`);
    code.line(`${code.bind(() => get()?.held.values)}[${count}] = ${isNull} ? 0 : ${value};`);
    code.line(`${code.bind(() => get()?.held.nulls)}[${count}++] = ${isNull} ? 1 : 0;`);
  }

  /** Empties it into a batch of groups and values, which is good until the next call. */
  take(groupCount: number): Batch {
    const { count: length, held, arranged } = this;
    const shift = Math.max(0, Math.clz32(PARTS - 1) - Math.clz32(groupCount));
    compile<Arrange>("from, to, count, shift, next", ARRANGE)(held, arranged, length, shift, new Int32Array(PARTS + 1));
    this.count = 0;
    return {
      length,
      columns: [
        { kind: "number", data: arranged.groups, nulls: undefined },
        { kind: "number", data: arranged.values, nulls: arranged.nulls },
      ],
    };
  }
}
