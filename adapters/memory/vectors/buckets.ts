/** Rows arranged by group: those of group `g` are `rows[starts[g]]` up to `rows[starts[g + 1]]`, in their order. */
export interface Buckets {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly largest: number;
}

/** Arranges rows by their groups, leaving out those of group -1. */
export function bucketsOf(groups: Int32Array, groupCount: number): Buckets {
  const starts = new Int32Array(groupCount + 1);
  for (let row = 0; row < groups.length; row++) if (groups[row] >= 0) starts[groups[row] + 1]++;
  let largest = 0;
  for (let group = 1; group <= groupCount; group++) {
    largest = Math.max(largest, starts[group]);
    starts[group] += starts[group - 1];
  }
  const next = starts.slice();
  const rows = new Int32Array(starts[groupCount]);
  for (let row = 0; row < groups.length; row++) if (groups[row] >= 0) rows[next[groups[row]]++] = row;
  return { starts, rows, largest };
}
