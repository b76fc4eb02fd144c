import { inspect } from "node:util";

/** Describes the first difference between two sets of rows, in any order. Numbers may differ by `tolerance`, relatively. */
export function differenceOf(ours, theirs, tolerance = 1e-9) {
  if (ours.length !== theirs.length) return `${ours.length} rows against ${theirs.length}`;
  const [left, right] = [normalized(ours), normalized(theirs)];
  const row = left.findIndex((values, i) => !agree(values, right[i], tolerance));
  const show = (values) => inspect(values, { breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 10 });
  return row < 0 ? undefined : `${show(left[row])} against ${show(right[row])}`;
}

/** Leaves aside how an engine holds a value, and the order of the rows and of the items in a list. */
function normalized(rows) {
  const plain = (value) => {
    if (Array.isArray(value)) return value.map(plain).sort(compare);
    return typeof value === "bigint" ? Number(value) : (value ?? null);
  };
  return rows.map((row) => row.map(plain)).sort(compare);
}

function compare(a, b) {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function agree(a, b, tolerance) {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => agree(item, b[i], tolerance));
  }
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Object.is(a, b) || Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b));
}

/**
 * SQL that condenses a long result with these Arrow fields. Rows fall into a thousand buckets by a mix of their whole
 * numbers and labels, and each bucket gives its size, the total of the mix and the totals of its doubles.
 */
export function digestSql(sql, fields) {
  const columns = fields.map(({ type }, i) => ({ name: `c${i}`, type: String(type) }));
  const doubles = columns.filter(({ type }) => type === "Float64");
  const terms = columns
    .filter((column) => !doubles.includes(column))
    .map(({ name, type }) => `coalesce(cast(${type === "Utf8" ? `substr(${name}, 3)` : name} as bigint) + 1, 0)`);
  const mix = terms.reduce((before, term) => `(${before} * 48271 + ${term}) % 2147483647`, "cast(0 as bigint)");
  const totals = ["count(*)", "sum(mix)", ...doubles.flatMap(({ name }) => [`count(${name})`, `sum(${name})`])];
  const mixed = `select ${mix} mix, * from (${sql}) t(${columns.map(({ name }) => name)})`;
  return `select mix % 1000, ${totals} from (${mixed}) u group by 1`;
}
