import { builderOf } from "../../../core/columnar/builder.js";
import type { Vector } from "../../../core/columnar/vector.js";
import { newAttribute } from "../../../core/plan/build-expr.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { UserAggregateParts } from "../../../core/plan/kernels.js";
import { IntegerType } from "../../../core/types/data-type.js";
import { type Code, REPEAT } from "../codegen/code.js";
import { Loop } from "../codegen/loop.js";
import { NEVER, type Operand, orNull } from "../codegen/operand.js";
import { arrayTypeOf, withRoomFor } from "../vectors/forms.js";
import { type Accumulator, ONLY_GROUP } from "./accumulator.js";
import { Backlog } from "./backlog.js";

/** A group goes through these from 0: it has a buffer, that has had a row, and it has the buffer for all later rows. */
const [READY, ONE_ROW, SETTLED] = [1, 2, 3];
/** The buffers of more groups than this do not stay in the processor's cache. */
const MANY_GROUPS = 4096;

/** Calls a user's method straight from the loop, where V8 can inline it. Each group gets the kernel's calls. */
export class UserAccumulator implements Accumulator {
  private readonly buffers: unknown[] = [];
  private readonly earlier: unknown[] = [];
  private backlog: Backlog | undefined;
  private backlogLoop: Loop | undefined;
  private stages = new Uint8Array(0);

  constructor(
    private readonly call: AggregateCall,
    private readonly user: UserAggregateParts,
  ) {}

  reserve(groups: number, rows: number): void {
    this.stages = withRoomFor(this.stages, groups);
    if (this.takesOneNumber && this.buffers.length >= MANY_GROUPS) this.backlog ??= new Backlog();
    if (!this.backlog?.hasRoomFor(rows)) this.catchUp();
  }

  emitUpdate(code: Code, group: string, args: readonly Operand[]): void {
    if (!this.takesOneNumber || args[0].mayBeBigint || group === ONLY_GROUP) {
      // Another variant of the loop may have held back earlier rows.
      code.bind(() => this.catchUp());
      this.emitCall(code, group, args);
      return;
    }
    code.block(`if (${code.bind(() => this.backlog === undefined)} === true)`, () => this.emitCall(code, group, args));
    code.block("else", () => Backlog.emitAppend(code, () => this.backlog, group, args[0]));
  }

  private get takesOneNumber(): boolean {
    const { args } = this.call;
    return args.length === 1 && args[0].type.kind !== "boolean" && arrayTypeOf(args[0].type) !== undefined;
  }

  private catchUp(): void {
    if (!this.backlog?.count) return;
    const inputs = [newAttribute("group", IntegerType, false), newAttribute("value", this.call.args[0].type, true)];
    this.backlogLoop ??= new Loop(inputs, (code, scope) => {
      const [group, value] = scope.values();
      this.emitCall(code, code.variable(group.value), [value]);
    });
    this.backlogLoop.runUntilPause(this.backlog.take(this.stages.length), 0);
  }

  private emitCall(code: Code, group: string, args: readonly Operand[]): void {
    const { owner, method, decode } = this.user;
    const [user, buffers] = [code.constant(this.user), code.constant(this.buffers)];
    const callee = `${code.constant(owner, `${this.call.fn.name} ${owner.constructor?.name}`)}.${method}`;
    if (method === "update") code.mayUnroll = false;
    const stage = `${code.bind(() => this.stages)}[${group}]`;
    code.block(`if (${stage} !== ${SETTLED})`, () => {
      code.line(
        `if (${stage} !== ${READY}) { ${code.constant(this)}.advance(${group}); ${code.isRepeatable ? REPEAT : ""} }`,
      );
      code.line(`if (${stage} === ${READY}) ${stage} = ${ONE_ROW};`);
    });
    const buffer = code.variable(`${buffers}[${group}]`);
    const emitWith = (value: string) => {
      const next = code.variable(`${callee}(${buffer}, ${decode ? `${code.constant(decode)}(${value})` : value})`);
      if (method === "update") return;
      // Storing an object has a cost in the garbage collector, even when it is already there.
      code.block(`if (typeof ${next} !== "object" || ${next} !== ${buffer})`, () => {
        code.line(`if (${next} === undefined && ${buffer} !== undefined) ${user}.forgotReturn();`);
        code.line(`${buffers}[${group}] = ${next};`);
      });
    };
    code.block("try", () => {
      if (args.length !== 1) return emitWith(`[${args.map(orNull).join(", ")}]`);
      // A number that may be null would be boxed, so each case has its own call.
      const [{ isNull, value }] = args;
      if (isNull !== NEVER) code.block(`if (${isNull})`, () => emitWith("null"));
      code.block(isNull === NEVER ? "" : "else", () => emitWith(value));
    });
    code.line(`catch (error) { throw ${user}.failure(error); }`);
  }

  advance(group: number): void {
    this.start(group + 1);
    if (++this.stages[group] === READY) return;
    this.earlier[group] = this.buffers[group];
    this.buffers[group] = this.user.zero();
  }

  private start(groups: number): void {
    while (this.buffers.length < groups) {
      this.buffers.push(this.user.zero());
      this.earlier.push(undefined);
    }
  }

  finish(groups: number): Vector {
    this.catchUp();
    this.start(groups);
    const { earlier, buffers, stages, user } = this;
    const results = builderOf(this.call.type, groups);
    for (let group = 0; group < groups; group++) {
      results.append(
        user.finish({ earlier: earlier[group], current: buffers[group], rows: Math.max(0, stages[group] - 1) }),
      );
    }
    return results.finish();
  }
}
