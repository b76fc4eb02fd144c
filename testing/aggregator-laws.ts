import type { Steps } from "../core/interop/user-aggregate.js";

/** Another way to a buffer that must finish as one pass over the input does. */
export interface Route {
  readonly fault: string;
  /** The calls, written out for the report. */
  readonly calls: () => string;
  readonly buffer: () => unknown;
}

type Input = readonly unknown[];
type Path = Omit<Route, "fault">;

const ZERO = "zero() is not neutral: merging it changes the answer";
const MERGE = "merge() changes the answer";
const ORDER = "The answer depends on the order in which buffers are merged";
const FINISH = "finish() changes the buffer, which gives wrong answers over a window";

/** An input no longer than this is cut at every place. */
const MOST_CUTS = 16;

/** The ways in which Spark may aggregate an input. */
export class Laws {
  constructor(
    private readonly steps: Steps<unknown, unknown>,
    private readonly describe: (input: Input) => string,
    private readonly anyOrder: boolean,
  ) {}

  onePass(input: Input): Path {
    return { calls: () => `reduce(${this.describe(input)})`, buffer: () => this.#reduce(this.steps.zero(), input) };
  }

  *routes(input: Input): Generator<Route> {
    const zero = { calls: () => "zero()", buffer: () => this.steps.zero() };
    const part = (start: number, end?: number) => this.onePass(input.slice(start, end));
    const whole = input.length === 0 ? zero : part(0);
    yield { fault: ZERO, ...this.#merge(zero, whole) };
    yield { fault: ZERO, ...this.#merge(whole, zero) };
    const cuts = cutsOf(input.length);
    for (const [i, cut] of cuts.entries()) {
      yield { fault: MERGE, ...this.#merge(part(0, cut), part(cut)) };
      if (this.anyOrder) yield { fault: ORDER, ...this.#merge(part(cut), part(0, cut)) };
      yield { fault: FINISH, ...this.#finishedBetween(input.slice(0, cut), input.slice(cut)) };
      for (const second of cuts.slice(i + 1)) {
        const [a, b, c] = [part(0, cut), part(cut, second), part(second)];
        yield { fault: MERGE, ...this.#merge(this.#merge(a, b), c) };
        yield { fault: MERGE, ...this.#merge(a, this.#merge(b, c)) };
      }
    }
    // As Spark does it: many partitions, merged one after another into an empty buffer.
    const parts = [0, ...cuts].map((start, i) => part(start, cuts[i]));
    yield { fault: MERGE, ...parts.reduce((merged, next) => this.#merge(merged, next), zero) };
  }

  #reduce(start: unknown, input: Input): unknown {
    return input.reduce((buffer, value) => this.steps.reduce(buffer, value), start);
  }

  #merge(first: Path, second: Path): Path {
    return {
      calls: () => `merge(${first.calls()}, ${second.calls()})`,
      buffer: () => this.steps.merge(first.buffer(), second.buffer()),
    };
  }

  #finishedBetween(before: Input, after: Input): Path {
    return {
      calls: () => `reduce(${this.describe(before)}), finish(), then reduce(${this.describe(after)})`,
      buffer: () => {
        const buffer = this.onePass(before).buffer();
        try {
          this.steps.finish(buffer);
        } catch {
          // So few values may have no answer, which is not the fault looked for here.
        }
        return this.#reduce(buffer, after);
      },
    };
  }
}

/** Places to cut an input at, evenly spread from after its first value to before its last. */
function cutsOf(length: number): number[] {
  const count = Math.min(Math.max(length - 1, 0), MOST_CUTS);
  return Array.from({ length: count }, (_, i) => 1 + Math.round((i * (length - 2)) / Math.max(count - 1, 1)));
}
