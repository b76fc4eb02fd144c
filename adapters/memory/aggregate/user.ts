import { builderOf } from "../../../core/columnar/builder.js";
import type { Vector } from "../../../core/columnar/vector.js";
import type { AggregateCall } from "../../../core/plan/expr.js";
import type { UserAggregateParts } from "../../../core/plan/kernels.js";
import { type Code, REPEAT } from "../codegen/code.js";
import { NEVER, type Operand, orNull } from "../codegen/operand.js";
import { withRoomFor } from "../vectors/forms.js";
import type { Accumulator } from "./accumulator.js";

/** A group goes through these from 0: it has a buffer, that has had a row, and it has the buffer for all later rows. */
const [READY, ONE_ROW, SETTLED] = [1, 2, 3];

/** Calls a user's method straight from the loop, where V8 can inline it. The calls are those that the kernel makes. */
export class UserAccumulator implements Accumulator {
  private readonly buffers: unknown[] = [];
  private readonly earlier: unknown[] = [];
  private stages = new Uint8Array(0);

  constructor(
    private readonly call: AggregateCall,
    private readonly user: UserAggregateParts,
  ) {}

  reserve(groups: number): void {
    this.stages = withRoomFor(this.stages, groups);
  }

  emitUpdate(code: Code, group: string, args: readonly Operand[]): void {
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
    const emitCall = (value: string) => {
      const next = code.variable(`${callee}(${buffer}, ${decode ? `${code.constant(decode)}(${value})` : value})`);
      if (method === "update") return;
      // Storing an object has a cost in the garbage collector, even when it is already there.
      code.block(`if (typeof ${next} !== "object" || ${next} !== ${buffer})`, () => {
        code.line(`if (${next} === undefined && ${buffer} !== undefined) ${user}.forgotReturn();`);
        code.line(`${buffers}[${group}] = ${next};`);
      });
    };
    code.block("try", () => {
      if (args.length !== 1) return emitCall(`[${args.map(orNull).join(", ")}]`);
      // A number that may be null would be boxed, so each case has its own call.
      const [{ isNull, value }] = args;
      if (isNull !== NEVER) code.block(`if (${isNull})`, () => emitCall("null"));
      code.block(isNull === NEVER ? "" : "else", () => emitCall(value));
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
