/** Which parts of a printed table Spark does not determine. With none given, every byte counts. */
export interface Latitude {
  /** The rows may come in any order. */
  readonly anyOrder?: boolean;
  /** The rows are sorted by this column, and may come in any order among ties. */
  readonly orderedBy?: string;
  /** Floating-point cells may differ by 1e-9 relative. That changes their widths, so padding is ignored. */
  readonly approximate?: boolean;
  /** The expected table has lost its padding. */
  readonly unpadded?: boolean;
  /** This column's cells depend on hashing, and are checked apart from the table. */
  readonly except?: string;
}

const TOLERANCE = 1e-9;
const FLOATING = /^-?\d+\.\d+(?:E-?\d+)?$/;

/** Rewrites two outputs of `show()` so that they are equal if they differ only as far as `latitude` allows. */
export function comparable(expected: string, actual: string, latitude: Latitude): [string, string] {
  const [wanted, got] = [expected, actual].map((text) => normalize(text.split("\n"), latitude));
  const rounded = latitude.approximate ? got.map((line, i) => snapTo(wanted[i] ?? "", line)) : got;
  return [wanted.join("\n"), rounded.join("\n")];
}

/** The lines of a table that hold data. */
export function bodyOf(table: string): string[] {
  return table.split("\n").filter(isRow).slice(1);
}

export function cellsOf(line: string): string[] {
  return line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim());
}

export function columnOf(table: string, name: string): string[] {
  const index = cellsOf(table.split("\n")[1]).indexOf(name);
  return bodyOf(table).map((line) => cellsOf(line)[index]);
}

function isRow(line: string): boolean {
  return line.startsWith("|");
}

function normalize(lines: readonly string[], latitude: Latitude): string[] {
  const { anyOrder, orderedBy, approximate, unpadded, except } = latitude;
  const all = approximate || unpadded ? lines.map(withoutPadding) : lines;
  const end = all.findLastIndex(isRow) + 1;
  if (end <= 3) return [...all];
  const names = cellsOf(all[1]);
  let body = all.slice(3, end);
  if (except !== undefined) body = body.map((line) => masked(line, names.indexOf(except)));
  if (anyOrder) body = body.toSorted();
  if (orderedBy !== undefined) body = sortTies(body, names.indexOf(orderedBy));
  return [...all.slice(0, 3), ...body, ...all.slice(end)];
}

function withoutPadding(line: string): string {
  return isRow(line) ? `|${cellsOf(line).join("|")}|` : line.replace(/-+/g, "-");
}

function masked(line: string, column: number): string {
  return line
    .split("|")
    .map((cell, i) => (i === column + 1 ? "?".repeat(cell.length) : cell))
    .join("|");
}

function sortTies(body: readonly string[], column: number): string[] {
  const runs: string[][] = [];
  for (const line of body) {
    const run = runs.at(-1);
    if (run && cellsOf(run[0])[column] === cellsOf(line)[column]) run.push(line);
    else runs.push([line]);
  }
  return runs.flatMap((run) => run.sort());
}

function snapTo(expectedLine: string, line: string): string {
  const expected = expectedLine.split("|");
  return line
    .split("|")
    .map((cell, i) => (isClose(expected[i] ?? "", cell) ? expected[i] : cell))
    .join("|");
}

/** A different spelling of the very same number is a fault, not a rounding error. */
function isClose(expected: string, actual: string): boolean {
  if (!FLOATING.test(expected) || !FLOATING.test(actual)) return false;
  const [a, b] = [Number(expected), Number(actual)];
  return a !== b && expected.includes("E") === actual.includes("E") && Math.abs(a - b) <= TOLERANCE * Math.abs(a);
}
