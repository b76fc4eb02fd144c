import type { NumberArray, Vector } from "../../columnar/vector.js";

/** The given rows of a vector, in that order. */
export function takeRows(vector: Vector, rows: Int32Array): Vector {
  if (vector.kind === "boxed") return { kind: "boxed", values: Array.from(rows, (row) => vector.values[row]) };
  if (vector.kind === "dictionary") return { ...vector, codes: pick(vector.codes, rows) };
  const nulls = vector.nulls && pick(vector.nulls, rows);
  return { kind: "number", data: pick(vector.data, rows), nulls: nulls?.includes(1) ? nulls : undefined };
}

function pick<T extends NumberArray>(array: T, rows: Int32Array): T {
  const picked = new (array.constructor as new (length: number) => T)(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = array[rows[i]];
  return picked;
}
