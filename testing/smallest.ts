/** Inputs up to this long are tried before the whole sample, since a fault that it hides may show in them. */
const SHORT_LENGTH = 3;
const SHORT_INPUTS = 1000;

/** What `test` reports on the shortest part of `sample` that is found to fail it. Values keep their order. */
export function smallestFailure<T, Failure>(
  sample: readonly T[],
  test: (input: readonly T[]) => Failure | undefined,
): Failure | undefined {
  for (let length = 0; length <= SHORT_LENGTH; length++) {
    let tries = 0;
    for (const input of selections(sample, length, 0)) {
      const failure = test(input);
      if (failure) return failure;
      if (++tries === SHORT_INPUTS) break;
    }
  }
  return test(sample) && test(shrunk(sample, test));
}

function* selections<T>(items: readonly T[], length: number, from: number): Generator<T[]> {
  if (length === 0) return yield [];
  for (let i = from; i + length <= items.length; i++) {
    for (const rest of selections(items, length - 1, i + 1)) yield [items[i], ...rest];
  }
}

/** Cuts out ever shorter runs, until the input passes without any one of its values. */
function shrunk<T>(failing: readonly T[], test: (input: readonly T[]) => unknown): readonly T[] {
  let input = failing;
  for (let run = Math.ceil(input.length / 2); run > 0; ) {
    const before = input.length;
    for (let at = 0; at < input.length; ) {
      const shorter = input.toSpliced(at, run);
      if (test(shorter)) input = shorter;
      else at += run;
    }
    if (input.length === before) run = Math.floor(run / 2);
  }
  return input;
}
