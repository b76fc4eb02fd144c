import { gather } from "../columnar/gather.js";
import { type DataType, StringType, type StructType } from "../types/data-type.js";
import type { Value } from "../values/value.js";
import { BadRecords, corruptColumn, type FaultPolicy, parseMode } from "./bad-records.js";
import { blockRowsFor, Cells } from "./columns/cells.js";
import { BATCH_ROWS, type CellRule, type Column } from "./columns/column.js";
import { columnOf } from "./columns/decode.js";
import type { InferringColumn } from "./columns/inferring-column.js";
import type { TextInput } from "./files/input.js";
import type { Decoded, FileBatch, FileRead, FileRun, FileTable } from "./format.js";

/** Splits one file into cells. */
export interface RecordReader {
  readonly input: TextInput;
  /** Fills an empty block with at most `limit` rows, and leaves it empty only at the end of the file. */
  fill(cells: Cells, limit: number): void;
}

export interface Scan {
  readonly files: readonly string[];
  open(path: string): RecordReader;
  readonly cells: Cells;
  /** May grow during the scan. */
  readonly columns: readonly Column[];
  readonly batchRows: number;
  readonly policy: FaultPolicy;
}

const BATCH_CELLS = 2 ** 24;
const BATCH_BYTES = 2 ** 25;

/** Like the size of blocks, it depends on the schema and not on the columns read, so that columns from different scans line up. */
export function batchRowsFor(width: number): number {
  return Math.max(1, Math.min(BATCH_ROWS, Math.floor(BATCH_CELLS / (width + 1))));
}

/** Decodes files block by block into batches, which run on from one file into the next. */
export function* scanBatches({ files, open, cells, columns, batchRows, policy }: Scan): Generator<FileBatch> {
  let runs: FileRun[] = [];
  let dropped = new Set<number>();
  let rows = 0;
  let bytes = 0;
  const take = (): FileBatch => {
    let vectors = columns.map((column) => column.take());
    if (dropped.size > 0) {
      const left = Int32Array.from({ length: rows }, (_, row) => row).filter((row) => !dropped.has(row));
      vectors = vectors.map((vector) => gather(vector, left));
    }
    const batch = { length: rows - dropped.size, columns: vectors, runs };
    [runs, dropped, rows, bytes] = [[], new Set(), 0, 0];
    return batch;
  };
  try {
    for (const [file, path] of files.entries()) {
      const reader = open(path);
      for (;;) {
        cells.clear();
        reader.fill(cells, Math.min(cells.capacity, batchRows - rows));
        if (cells.rows === 0) break;
        cells.bytes = reader.input.bytes;
        for (const column of columns) column.append(cells);
        const bad = cells.faults.size > 0 ? policy.handle(cells, reader.input) : [];
        for (const row of bad) dropped.add(rows + row);
        runs.push([file, cells.rows - bad.length]);
        rows += cells.rows;
        bytes += reader.input.at - cells.rowStarts[0];
        if (rows === batchRows || bytes >= BATCH_BYTES) yield take();
      }
      reader.input.release();
    }
    policy.finish?.(true);
    if (rows > 0) yield take();
  } catch (error) {
    policy = { handle: () => [] };
    throw error;
  } finally {
    policy.finish?.(false);
  }
}

/** Runs a scan for the sake of its inferring columns, and gives those that it decoded in full. */
export function inferColumns(
  scan: Omit<Scan, "policy" | "columns">,
  columns: readonly InferringColumn[],
): Decoded | undefined {
  let keeping = true;
  const giveUp = () => {
    keeping = false;
    for (const column of columns) column.whole = false;
  };
  // Faults are left for a later scan to report, under the final types.
  const handle = () => {
    giveUp();
    return [];
  };
  const batches: FileBatch[] = [];
  for (const batch of scanBatches({ ...scan, columns, policy: { handle } })) {
    if (batchRowsFor(columns.length) !== scan.batchRows || !columns.some(({ whole }) => whole)) giveUp();
    if (keeping) batches.push(batch);
  }
  const whole = columns.flatMap((column, slot) => (column.whole && column.type.kind !== "null" ? [slot] : []));
  if (!keeping || whole.length === 0) return undefined;
  return {
    columns: whole,
    batches: batches.map((batch) => ({ ...batch, columns: whole.map((i) => batch.columns[i]) })),
  };
}

/** What CSV and JSON each add to the common way of reading records under a schema. */
export interface RecordFormat {
  /** A reader that puts these columns of the schema in slots 0, 1 and so on. `strict` when faults affect the result. */
  opener(columns: readonly number[], strict: boolean): (path: string) => RecordReader;
  ruleOf(column: number): CellRule;
  /** A fault in a column that the query does not use makes a record malformed too. */
  readonly parsesAll?: boolean;
}

export function recordTable(read: FileRead, schema: StructType, format: RecordFormat): FileTable {
  const { files, options, settings, warnings } = read;
  const mode = parseMode(options);
  const corrupt = corruptColumn(schema, options, settings);
  const independent = (columns: readonly number[]) => mode === "PERMISSIVE" && !columns.includes(corrupt);
  return {
    schema,
    independent,
    *scan(wanted) {
      // By itself, the corrupt column speaks of the whole record.
      const all = (wanted.length === 1 && wanted[0] === corrupt) || (format.parsesAll && !independent(wanted));
      const parsed = (all ? [...schema.fields.keys()] : wanted).filter((column) => column !== corrupt);
      const columns = parsed.map((column, slot) => columnOf(slot, format.ruleOf(column)));
      if (wanted.includes(corrupt)) columns.push(corruptRecords());
      const positions = wanted.map((column) => (column === corrupt ? parsed.length : parsed.indexOf(column)));
      const batches = scanBatches({
        files,
        open: format.opener(parsed, !independent(wanted)),
        cells: new Cells(parsed.length, blockRowsFor(schema.length)),
        columns,
        batchRows: batchRowsFor(schema.length),
        policy: new BadRecords(mode, warnings),
      });
      for (const batch of batches) yield { ...batch, columns: positions.map((i) => batch.columns[i]) };
    },
  };
}

/** Comes after the other columns, which add their faults as they are decoded. */
function corruptRecords(): Column {
  const values: Value[] = [];
  let last = { start: -1, text: "" };
  return {
    append(cells) {
      last.start = -1;
      for (let row = 0; row < cells.rows; row++) {
        const fault = cells.faults.get(row);
        const start = cells.recordStarts[row];
        if (fault && start !== last.start) last = { start, text: cells.recordText(row) };
        values.push(fault && !fault.tolerated ? last.text : null);
      }
    },
    take: () => ({ kind: "boxed", values: values.splice(0) }),
  };
}

/** Reads every cell as its text. */
export const TEXT_RULE: CellRule = { type: StringType, direct: true, convert: (cells, index) => cells.text(index) };

/** A column in which nothing was seen but nulls is one of strings. */
export function settledType(type: DataType): DataType {
  return type.kind === "null" ? StringType : type;
}
