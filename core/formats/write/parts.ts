import { join } from "node:path";
import { type Batch, sliceBatch, type Vector } from "../../columnar/vector.js";
import type { Value } from "../../values/value.js";
import type { Encoder, Output } from "./output.js";
import { OutputFile } from "./output-file.js";

/** The files of one folder. */
interface Part {
  pending: Batch[];
  fileCount: number;
  current?: { readonly file: OutputFile; readonly encoder: Encoder; rows: number };
}

/** Large batches are cut up, so that what is buffered stays near its limit. */
const MOST_BATCH_ROWS = 2 ** 16;

/** Writes rows to `part-` files below `root`, holding no more than the format's buffer of them over all folders. */
export class PartFiles {
  /** Relative to the root. */
  readonly written: string[] = [];
  readonly #parts = new Map<string, Part>();
  readonly #id = crypto.randomUUID();
  #pendingBytes = 0;

  constructor(
    private readonly root: string,
    private readonly output: Output,
    private readonly mostRowsPerFile: number,
  ) {}

  add(folder: string, batch: Batch): void {
    const part = this.part(folder);
    for (let start = 0; start < batch.length; start += MOST_BATCH_ROWS) {
      const slice = sliceBatch(batch, start, Math.min(batch.length, start + MOST_BATCH_ROWS));
      part.pending.push(slice);
      for (const vector of slice.columns) this.#pendingBytes += bytesOf(vector, slice.length);
      if (this.#pendingBytes < this.output.bufferBytes) continue;
      for (const [name, each] of this.#parts) this.#flush(name, each);
      this.#pendingBytes = 0;
    }
  }

  /** A folder that has been asked for gets a file, even with no rows. */
  part(folder: string): Part {
    const part = this.#parts.get(folder) ?? { pending: [], fileCount: 0 };
    this.#parts.set(folder, part);
    return part;
  }

  finish(): void {
    for (const [folder, part] of this.#parts) {
      this.#flush(folder, part);
      if (part.fileCount === 0) this.#start(folder, part);
      end(part);
    }
  }

  /** Closes whatever a failure left open. */
  release(): void {
    for (const { current } of this.#parts.values()) current?.file.release();
  }

  #flush(folder: string, part: Part): void {
    const pending = part.pending.splice(0).reverse();
    while (pending.length > 0) {
      const current = part.current ?? this.#start(folder, part);
      const batches: Batch[] = [];
      while (pending.length > 0 && current.rows < this.mostRowsPerFile) {
        const batch = pending.pop() as Batch;
        const taken = Math.min(batch.length, this.mostRowsPerFile - current.rows);
        batches.push(sliceBatch(batch, 0, taken));
        if (taken < batch.length) pending.push(sliceBatch(batch, taken, batch.length));
        current.rows += taken;
      }
      current.encoder.write(batches);
      if (current.rows === this.mostRowsPerFile) end(part);
      current.file.release();
    }
  }

  #start(folder: string, part: Part): NonNullable<Part["current"]> {
    // Spark's counter has three digits, so the task's number takes the rest and keeps name order the order of rows.
    const [task, counter] = [Math.floor(part.fileCount / 1000), part.fileCount % 1000];
    const suffix = `${folder === "" ? "-" : "."}c${String(counter).padStart(3, "0")}${this.output.extension}`;
    const name = join(folder, `part-${String(task).padStart(5, "0")}-${this.#id}${suffix}`);
    const file = new OutputFile(join(this.root, name));
    this.written.push(name);
    part.fileCount++;
    try {
      part.current = { file, encoder: this.output.start(file), rows: 0 };
      return part.current;
    } finally {
      file.release();
    }
  }
}

function end(part: Part): void {
  part.current?.encoder.finish();
  part.current?.file.flush();
  part.current?.file.release();
  part.current = undefined;
}

const SAMPLED_ROWS = 32;
/** What a vector costs however short it is. */
const VECTOR_BYTES = 200;

/** An estimate, from a few rows. */
function bytesOf(vector: Vector, length: number): number {
  if (vector.kind === "number") return VECTOR_BYTES + 8 * length;
  const step = Math.ceil(length / SAMPLED_ROWS);
  let bytes = VECTOR_BYTES;
  for (let row = 0; row < length; row += step) {
    bytes += step * sizeOf(vector.kind === "boxed" ? vector.values[row] : vector.dictionary[vector.codes[row]]);
  }
  return bytes;
}

function sizeOf(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return 8 + value.length;
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + sizeOf(item), 16) : 8;
}
