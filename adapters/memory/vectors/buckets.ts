/** Rows arranged by group: those of group `g` are `rows[starts[g]]` up to `rows[starts[g + 1]]`, in their order. */
export interface Buckets {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly largest: number;
}

/** Arranges rows by their groups, leaving out those of group -1. */
export function bucketsOf(groups: Int32Array, groupCount: number): Buckets {
  const starts = startsOf([groups], groupCount);
  let largest = 0;
  for (let group = 0; group < groupCount; group++) largest = Math.max(largest, starts[group + 1] - starts[group]);
  const next = starts.slice();
  const rows = new Int32Array(starts[groupCount]);
  for (let row = 0; row < groups.length; row++) if (groups[row] >= 0) rows[next[groups[row]]++] = row;
  return { starts, rows, largest };
}

/** Where each group would start if the rows were arranged by group, and where the last would end. */
export function startsOf(parts: readonly Int32Array[], groupCount: number): Int32Array {
  const starts = new Int32Array(groupCount + 1);
  for (const groups of parts) countInto(starts, groups);
  for (let group = 1; group <= groupCount; group++) starts[group] += starts[group - 1];
  return starts;
}

function countInto(starts: Int32Array, groups: Int32Array): void {
  for (let row = 0; row < groups.length; row++) if (groups[row] >= 0) starts[groups[row] + 1]++;
}
