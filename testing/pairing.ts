import type { Comparator } from "../core/values/compare.js";
import type { Value } from "../core/values/value.js";
import type { Matcher } from "./values.js";

/** The positions of the rows that have no partner. */
export interface Unpaired {
  readonly actual: readonly number[];
  readonly expected: readonly number[];
}

export function pairInOrder(actual: readonly Value[], expected: readonly Value[], matches: Matcher): Unpaired {
  const differs = (i: number) => i >= actual.length || i >= expected.length || !matches(actual[i], expected[i]);
  return { actual: [...actual.keys()].filter(differs), expected: [...expected.keys()].filter(differs) };
}

/**
 * Sorting pairs nearly all rows. But two rows whose numbers differ within the tolerance may sort either way, so a row
 * that is left over may still have a partner, perhaps one that another row took.
 */
export function pairInAnyOrder(
  actual: readonly Value[],
  expected: readonly Value[],
  matches: Matcher,
  compare: Comparator,
): Unpaired {
  const [left, right] = [actual, expected].map((rows) => [...rows.keys()].sort((a, b) => compare(rows[a], rows[b])));
  const partners = new Map<number, number>();
  for (let i = 0, j = 0; i < left.length && j < right.length; ) {
    if (matches(actual[left[i]], expected[right[j]])) partners.set(right[j++], left[i++]);
    else if (compare(actual[left[i]], expected[right[j]]) < 0) i++;
    else j++;
  }
  const leftOver = () => {
    const paired = new Set(partners.values());
    return left.filter((row) => !paired.has(row));
  };
  const candidates = (row: number) => right.filter((other) => matches(actual[row], expected[other]));
  // The search is slow, and one row without a partner already settles the outcome.
  leftOver().every((row) => findPartner(row, candidates, partners));
  return { actual: leftOver(), expected: right.filter((row) => !partners.has(row)) };
}

/** Looks for a chain of exchanges that ends at a free expected row, and makes them. */
function findPartner(start: number, candidates: (row: number) => number[], partners: Map<number, number>): boolean {
  type Link = { readonly row: number; readonly via?: readonly [taken: number, by: Link] };
  const queue: Link[] = [{ row: start }];
  const seen = new Set<number>();
  for (const link of queue) {
    const options = candidates(link.row).filter((other) => !seen.has(other));
    const free = options.find((other) => !partners.has(other));
    if (free !== undefined) {
      for (let step: Link["via"] = [free, link]; step; step = step[1].via) partners.set(step[0], step[1].row);
      return true;
    }
    for (const other of options) {
      seen.add(other);
      queue.push({ row: partners.get(other) as number, via: [other, link] });
    }
  }
  return false;
}
