import { internalError } from "../../errors.js";
import type { BinaryFile } from "../files/binary.js";
import { CHUNK, DETAILS, FILE, footerBytes, GROUP, MAGIC, movedChunk } from "./footer.js";
import { withParquet } from "./library.js";
import { ELEMENT, type Field, PHYSICAL_TYPES } from "./schema.js";
import { KIND, Struct } from "./thrift.js";

/** Arrow buffers in parquet-wasm's memory. A group is a struct and a repeated field is a list. */
export interface RawArray {
  readonly length: number;
  /** Absent when no row is null. */
  readonly validity: Uint8Array | undefined;
  /** Where the values, or the offsets and then the bytes, start in `memory`. */
  readonly addresses: readonly number[];
  readonly memory: ArrayBuffer;
  readonly children: readonly RawArray[];
  readonly dictionary: RawArray | undefined;
}

/** The Arrow schema `c: Dictionary<Int32, Binary>` as an IPC message. Making it would mean loading apache-arrow. */
export const DICTIONARY_HINT =
  "/////5gAAAAQAAAAAAAKABAADgAHAAgACgAAAAAAAAEIAAAAAAAEALD///8EAAAAAQAAABQAAAAQABwACAAPABcAGAAEABAAEAAAADQAAAAUAAAAAAAAARQAAAAAAAAEFAAAAAEAAABjAAAAAAAAAAQABAAEAAAACAAIAAAABAAIAAAADAAAAAgADAAIAAcACAAAAAAAAAEgAAAAAAAAAA==";

/**
 * Decodes some rows of one field of one row group, for the length of `use`.
 *
 * parquet-wasm reads synchronously only from a whole file in memory, so it is handed a small one: the field's chunks
 * under a footer of their own. That footer has no annotations, so that values arrive as stored, and Spark's rules
 * rather than Arrow's say what they mean.
 */
export function withRawArray<T>(
  file: BinaryFile,
  group: Struct,
  field: Field,
  [offset, limit]: readonly [offset: number, length: number],
  use: (array: RawArray) => T,
): T {
  const bytes = fileOfField(file, group, field);
  return withParquet((library) => {
    const stream = library.readParquet(bytes, { batchSize: limit, offset, limit }).intoFFI();
    try {
      const address = stream.numArrays() === 1 ? stream.arrayAddr(0) : undefined;
      const array = address === undefined ? undefined : rawArray(library.wasmMemory().buffer, address).children[0];
      if (array?.length !== limit) throw new Error(`the column ${field.name} has fewer rows than its footer says`);
      return use(array);
    } finally {
      stream.free();
    }
  });
}

function fileOfField(file: BinaryFile, group: Struct, field: Field): Buffer {
  let end = MAGIC.length;
  const originals = group.items(GROUP.chunks).slice(...field.chunks) as Struct[];
  const chunks = originals.map((chunk) => {
    const placed = { ...movedChunk(chunk, end), position: end };
    file.checkRange(placed.start, placed.length);
    end += placed.length;
    const details = placed.moved.struct(CHUNK.details);
    details?.fields.delete(DETAILS.statistics);
    if (details?.number(DETAILS.type) === INT96) details.set(DETAILS.type, KIND.i32, FIXED);
    return placed;
  });
  const root = new Struct().setText(ELEMENT.name, "schema").set(ELEMENT.children, KIND.i32, 1);
  const elements = bareElements(field);
  elements[0].setText(ELEMENT.name, "c");
  const keepsCodes = field.physical === "binary" && !field.isRepeated && originals.every(isAllCodes);
  const moved = chunks.map((chunk) => chunk.moved);
  const footer = footerBytes(
    new Struct().set(FILE.version, KIND.i32, 1).setStructs(FILE.schema, [root, ...elements]),
    [group.only(GROUP.bytes, GROUP.rows).setStructs(GROUP.chunks, moved)],
    keepsCodes ? { "ARROW:schema": DICTIONARY_HINT } : {},
  );
  const bytes = roomFor(end + footer.length);
  bytes.set(MAGIC);
  for (const { start, length, position } of chunks) file.readInto(bytes.subarray(position, position + length), start);
  bytes.set(footer, end);
  return bytes;
}

const MOST_KEPT_BYTES = 2 ** 24;
let scratch = Buffer.alloc(0);

/** Fresh memory costs more than reading into it does. */
function roomFor(length: number): Buffer {
  if (length > MOST_KEPT_BYTES) return Buffer.allocUnsafe(length);
  if (length > scratch.length) scratch = Buffer.allocUnsafe(Math.min(2 * length, MOST_KEPT_BYTES));
  return scratch.subarray(0, length);
}

const INT96 = PHYSICAL_TYPES.indexOf("int96");
const FIXED = PHYSICAL_TYPES.indexOf("fixed");

/** INT96 is read as its twelve bytes, since Arrow's nanoseconds would overflow past the year 2262. */
function bareElements({ element, physical, children }: Field): Struct[] {
  const bare = element.only(ELEMENT.type, ELEMENT.width, ELEMENT.repetition, ELEMENT.name, ELEMENT.children);
  if (physical === "int96") bare.set(ELEMENT.type, KIND.i32, FIXED).set(ELEMENT.width, KIND.i32, 12);
  return [bare, ...children.flatMap(bareElements)];
}

const DICTIONARY_ENCODINGS: readonly unknown[] = [2, 8];
const DICTIONARY_PAGE = 2;

/** Whether every page of a chunk holds dictionary codes. It affects only speed. */
function isAllCodes(chunk: Struct): boolean {
  const details = chunk.struct(CHUNK.details) ?? new Struct();
  const pages = details.structs(DETAILS.pageCounts).filter((count) => count.number(1) !== DICTIONARY_PAGE);
  return (
    details.items(DETAILS.encodings).some((encoding) => DICTIONARY_ENCODINGS.includes(encoding)) &&
    pages.every((count) => DICTIONARY_ENCODINGS.includes(count.number(2)))
  );
}

/** Reads an `ArrowArray` of Arrow's C data interface: five 64-bit counts, then 32-bit pointers. */
function rawArray(memory: ArrayBuffer, address: number): RawArray {
  const words = (at: number, count: number) => [...new Uint32Array(memory, at, count)];
  const [length, , nulls, , offset, , bufferCount, , childCount, , buffers, children, dictionary] = words(address, 13);
  if (offset !== 0) throw internalError("parquet-wasm gave a sliced array.");
  const [validity, ...addresses] = words(buffers, bufferCount);
  return {
    length,
    validity: nulls > 0 && validity ? new Uint8Array(memory, validity, (length + 7) >> 3) : undefined,
    addresses,
    memory,
    children: words(children, childCount).map((child) => rawArray(memory, child)),
    dictionary: dictionary ? rawArray(memory, dictionary) : undefined,
  };
}
