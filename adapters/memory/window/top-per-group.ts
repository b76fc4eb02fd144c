import { gatherBatch } from "../../../core/columnar/gather.js";
import type { Batch } from "../../../core/columnar/vector.js";
import { conjuncts } from "../../../core/plan/build-expr.js";
import type { Expr } from "../../../core/plan/expr.js";
import type { Window } from "../../../core/plan/plan.js";
import { isDeterministic } from "../../../core/plan/walk-expr.js";
import { type Code, SKIP_ROW } from "../codegen/code.js";
import { emitExpr } from "../codegen/expression.js";
import { Loop } from "../codegen/loop.js";
import type { Scope } from "../codegen/operand.js";
import { asDouble } from "../codegen/primitives.js";
import { GroupTable } from "../groups/group-table.js";
import { keyEncoderOf } from "../groups/key-encoders.js";
import type { Pipeline } from "../pipeline.js";
import { arrayTypeOf, withRoomFor } from "../vectors/forms.js";
import { chunksOf } from "../vectors/select.js";
import { COUNTING_RANKS } from "./window.js";

const MOST_PLACES = 128;
/** Groups that would need more cells than this keep all their rows. */
const MOST_CELLS = 2 ** 24;

/** Says that of each partition, only the rows up to a rank are wanted. */
export interface RankLimit {
  readonly places: number;
  readonly isDense: boolean;
}

/** The limit in `... WHERE rank <= 3` straight over a window, if dropping lower rows changes none of its functions. */
export function rankLimitOf({ source, steps: [step] }: Pipeline): RankLimit | undefined {
  if (source.kind !== "window" || step?.kind !== "filter" || !isDeterministic(step.condition)) return undefined;
  const ranks = source.functions.flatMap(({ attribute, expr: { fn } }) =>
    fn.kind === "ranking" && COUNTING_RANKS.includes(fn.fn.name) ? [{ id: attribute.id, name: fn.fn.name }] : [],
  );
  if (ranks.length === 0 || ranks.length < source.functions.length) return undefined;
  const { partitionBy, orderBy } = source.functions[0].expr;
  const keys = [...partitionBy, ...orderBy.map((key) => key.expr)];
  if (!orderBy[0] || !arrayTypeOf(orderBy[0].expr.type) || keys.some((key) => key.kind !== "attribute"))
    return undefined;
  for (const part of conjuncts(step.condition)) {
    for (const { id, name } of ranks) {
      const places = upperBound(part, id);
      if (places >= 1 && places <= MOST_PLACES) return { places, isDense: name === "dense_rank" };
    }
  }
  return undefined;
}

/** The greatest whole number that a condition lets a column be, or NaN. */
function upperBound(condition: Expr, id: number): number {
  if (condition.kind !== "call" || condition.args.length !== 2) return Number.NaN;
  const isColumn = (expr: Expr): boolean =>
    expr.kind === "cast"
      ? expr.type.kind === "long" && isColumn(expr.child)
      : expr.kind === "attribute" && expr.id === id;
  const isFirst = isColumn(condition.args[0]);
  const [column, bound] = isFirst ? condition.args : condition.args.toReversed();
  if (!isColumn(column) || bound.kind !== "literal" || typeof bound.value !== "number") return Number.NaN;
  const { primitive } = condition.fn;
  if (primitive === "equal" || primitive === (isFirst ? "lessOrEqual" : "greaterOrEqual")) return bound.value;
  return primitive === (isFirst ? "less" : "greater") ? bound.value - 1 : Number.NaN;
}

/** The input without the rows that enough others of their partition beat on the first sort key. */
export function contendersOf(plan: Window, limit: RankLimit, input: Iterable<Batch>): Batch[] {
  const contest = new Contest(plan, limit);
  const rounds = Array.from(chunksOf(input), (chunk) => contest.admit(chunk));
  return rounds.map((round) => contest.review(round));
}

/** The rows of a chunk that were among the best when they came, with their groups and scores. */
interface Round {
  readonly batch: Batch;
  readonly groups: Int32Array;
  readonly scores: Float64Array;
}

/** A score is lower for a row that sorts earlier. Different keys may have one score, which only keeps more rows. */
class Contest {
  private readonly table: GroupTable;
  private readonly loop: Loop;
  /** For each group in turn its lowest scores, the highest of them first, and Infinity where it has too few. */
  private best = new Float64Array(0);
  private readonly admitted = {
    count: 0,
    rows: new Int32Array(0),
    groups: new Int32Array(0),
    scores: new Float64Array(0),
  };

  constructor(
    plan: Window,
    private readonly limit: RankLimit,
  ) {
    const { partitionBy } = plan.functions[0].expr;
    const encoders = partitionBy.map(({ type }) => keyEncoderOf(type));
    this.table = new GroupTable(partitionBy.length);
    this.loop = new Loop(plan.child.output, (code, scope) => {
      const words = partitionBy.map((key, i) => encoders[i].emitWord(code, emitExpr(code, scope, key)));
      this.emitAdmission(code, this.table.emitInsert(code, words), emitScore(code, scope, plan));
    });
  }

  private emitAdmission(code: Code, group: string, score: string): void {
    const { admitted } = this;
    const { places, isDense } = this.limit;
    const best = code.bind(() => this.best);
    code.block(`if (${group} < ${Math.floor(MOST_CELLS / places)})`, () => {
      code.line(`let at = Math.imul(${group}, ${places});`);
      code.line(`if (${score} > ${best}[at]) ${SKIP_ROW}`);
      code.line(`const last = at + ${places - 1};`);
      code.line("let isNew = true;");
      if (isDense) code.line(`for (let i = at; i <= last; i++) if (${best}[i] === ${score}) isNew = false;`);
      code.block("if (isNew)", () => {
        code.line(`for (; at < last && ${best}[at + 1] > ${score}; at++) ${best}[at] = ${best}[at + 1];`);
        code.line(`${best}[at] = ${score};`);
      });
    });
    const count = code.counter(() => admitted);
    code.line(`${code.bind(() => admitted.rows)}[${count}] = row;`);
    code.line(`${code.bind(() => admitted.groups)}[${count}] = ${group};`);
    code.line(`${code.bind(() => admitted.scores)}[${count}++] = ${score};`);
  }

  admit(chunk: Batch): Round {
    const { admitted } = this;
    admitted.count = 0;
    admitted.rows = withRoomFor(admitted.rows, chunk.length);
    admitted.groups = withRoomFor(admitted.groups, chunk.length);
    admitted.scores = withRoomFor(admitted.scores, chunk.length);
    this.loop.run(chunk, () => this.makeRoom());
    const { count, rows, groups, scores } = admitted;
    return {
      batch: gatherBatch(chunk, rows.subarray(0, count)),
      groups: groups.slice(0, count),
      scores: scores.slice(0, count),
    };
  }

  private makeRoom(): void {
    this.table.makeRoom();
    const { length } = this.best;
    const cells = Math.min(this.table.capacity * this.limit.places, MOST_CELLS);
    this.best = withRoomFor(this.best, cells).fill(Number.POSITIVE_INFINITY, length);
  }

  /** The rows of a round that no later one has pushed out. */
  review({ batch, groups, scores }: Round): Batch {
    const { best } = this;
    const { places } = this.limit;
    const { rows } = this.admitted;
    let count = 0;
    for (let row = 0; row < groups.length; row++) {
      const at = groups[row] * places;
      if (at + places > MOST_CELLS || scores[row] <= best[at]) rows[count++] = row;
    }
    return gatherBatch(batch, rows.subarray(0, count));
  }
}

function emitScore(code: Code, scope: Scope, { functions }: Window): string {
  const [{ expr, ascending, nullsFirst }] = functions[0].expr.orderBy;
  const operand = emitExpr(code, scope, expr);
  const number = code.variable(`+(${asDouble(operand)})`);
  const score = `${ascending ? "" : "-"}(${number} === ${number} ? ${number} : Infinity)`;
  return code.variable(`${operand.isNull} ? ${nullsFirst ? "-" : ""}Infinity : ${score}`);
}
