import type * as Arrow from "apache-arrow";
import type { Batch, Vector } from "../columnar/vector.js";
import { unreachable } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import { childTypes } from "../types/families.js";
import { type Int, toInt } from "../values/int.js";
import type { Value } from "../values/value.js";
import {
  bitAt,
  booleanVector,
  bytesOf,
  dictionaryVector,
  internedStrings,
  listOf,
  longAt,
  longVector,
  nullsOf,
  numberVector,
  type Reader,
  readVector,
  stringRanges,
  unsignedLong,
  wordsOf,
} from "./buffers.js";
import { arrow } from "./library.js";
import { exactMicros, exactQuotient, MICROS_PER_UNIT, TIME_UNITS } from "./units.js";

/** Reads an Arrow IPC stream whose columns hold these types. */
export function* batchesFromIpc(bytes: Uint8Array, types: readonly DataType[]): Generator<Batch> {
  for (const { numRows, data } of arrow().RecordBatchReader.from(bytes)) {
    yield { length: numRows, columns: types.map((type, i) => vectorFrom(data.children[i], type, numRows)) };
  }
}

/** `type` is the one that `sparkType` gives the data. Works on the buffers: Arrow's `get` is slow and rounds. */
export function vectorFrom(data: Arrow.Data, type: DataType, length: number): Vector {
  return (length > 0 && bulkVector(data, type, length)) || readVector(readerOf(data, type), length, type);
}

function bulkVector(data: Arrow.Data, type: DataType, length: number): Vector | undefined {
  if (type.kind === "null") return undefined;
  const { values, valueOffsets, dictionary } = data;
  const nulls = data.nullCount > 0 ? nullsOf(data.nullBitmap, data.offset, length) : undefined;
  if (arrow().DataType.isDictionary(data.type)) {
    if (type.kind !== "string" || !dictionary || values.BYTES_PER_ELEMENT === 8) return undefined;
    return dictionaryVector(entriesOf(data, type), values, length, nulls);
  }
  if (type.kind === "boolean") return booleanVector(values, data.offset, length, nulls);
  if (type.kind === "string") {
    if (!(valueOffsets instanceof Int32Array)) return undefined;
    const column = [bytesOf(values), valueOffsets, length, nulls] as const;
    return internedStrings(...column) ?? { kind: "boxed", values: stringRanges(...column)(0, length) };
  }
  if (values instanceof Float64Array || values instanceof Float32Array) {
    return numberVector(new Float64Array(values.subarray(0, length)), nulls);
  }
  const isSmallWhole = ["byte", "short", "integer", "date"].includes(type.kind) && values.BYTES_PER_ELEMENT <= 4;
  if (isSmallWhole) return numberVector(new Int32Array(values.subarray(0, length)), nulls);
  if (!(values instanceof BigInt64Array) || type.kind === "date") return undefined;
  const unit = type.kind === "long" ? "microseconds" : TIME_UNITS[unitOf(data)];
  return unit === "nanoseconds" ? undefined : longVector(wordsOf(values), length, nulls, MICROS_PER_UNIT[unit]);
}

/** Of a date, timestamp, duration or interval. */
const unitOf = ({ type }: Arrow.Data): number => (type as Arrow.Timestamp).unit;

/** Batches share their dictionaries, so each is decoded once. */
const decodedDictionaries = new WeakMap<object, readonly Value[]>();

function entriesOf({ dictionary }: Arrow.Data, type: DataType): readonly Value[] {
  if (!dictionary) return [];
  const entries =
    decodedDictionaries.get(dictionary) ??
    dictionary.data.flatMap((part) => listOf(0, part.length, readerOf(part, type)));
  decodedDictionaries.set(dictionary, entries);
  return entries;
}

function readerOf(data: Arrow.Data, type: DataType): Reader {
  if (data.length === 0 || type.kind === "null") return () => null;
  const read = arrow().DataType.isDictionary(data.type) ? entryReader(data, type) : valueReaderOf(data, type);
  if (data.nullCount === 0) return read;
  return (row) => (bitAt(data.nullBitmap, data.offset + row) ? read(row) : null);
}

function entryReader(data: Arrow.Data, type: DataType): Reader {
  const entries = entriesOf(data, type);
  return (row) => entries[Number(data.values[row])] ?? null;
}

function valueReaderOf(data: Arrow.Data, type: DataType): Reader {
  const { values } = data;
  switch (type.kind) {
    case "null":
      return () => null;
    case "boolean":
      return (row) => bitAt(values, data.offset + row);
    case "byte":
    case "short":
    case "integer":
    case "double":
    case "yearMonthInterval":
      return (row) => values[row];
    case "float":
      return values instanceof Uint16Array ? (row) => arrow().util.uint16ToFloat64(values[row]) : (row) => values[row];
    case "long":
      return wholeNumbers(values);
    case "date": {
      const count = wholeNumbers(values);
      if (unitOf(data) === arrow().DateUnit.DAY) return count;
      return (row) => exactQuotient(count(row), 86_400_000, "milliseconds", "days");
    }
    case "timestamp":
    case "timestampNtz":
    case "dayTimeInterval": {
      const [count, unit] = [wholeNumbers(values), TIME_UNITS[unitOf(data)]];
      return (row) => exactMicros(count(row), unit);
    }
    case "decimal": {
      if (values instanceof BigUint64Array) return wholeNumbers(values);
      const [words, width] = [wordsOf(values), data.stride];
      return (row) => decimalAt(words, width * row, width);
    }
    case "calendarInterval": {
      const words = wordsOf(values);
      if (unitOf(data) === arrow().IntervalUnit.DAY_TIME)
        return (row) => [0, words[2 * row], words[2 * row + 1] * 1000];
      return (row) => [words[4 * row], words[4 * row + 1], exactMicros(longAt(words, 4 * row + 2), "nanoseconds")];
    }
    case "string":
      return byteRanges(data, (bytes, start, end) => bytes.toString("utf8", start, end));
    case "binary":
      return byteRanges(data, (bytes, start, end) => new Uint8Array(bytes.subarray(start, end)));
    case "array":
      return lists(data, readerOf(data.children[0], type.elementType));
    case "map":
      return lists(data, fields(data.children[0], childTypes(type)));
    case "struct":
      return fields(data, childTypes(type));
    default:
      return unreachable(type);
  }
}

function wholeNumbers(values: Uint32Array | Int32Array | BigInt64Array | BigUint64Array): (row: number) => Int {
  if (values instanceof Uint32Array || values instanceof Int32Array) return (row) => values[row];
  const words = wordsOf(values);
  return values instanceof BigInt64Array
    ? (row) => longAt(words, 2 * row)
    : (row) => unsignedLong(longAt(words, 2 * row));
}

function decimalAt(words: Int32Array, at: number, width: number): Int {
  if (width === 1) return words[at];
  let top = at + width - 1;
  while (top > at + 1 && words[top] === words[top - 1] >> 31) top--;
  if (top === at + 1) return longAt(words, at);
  let value = BigInt(words[top]);
  while (top-- > at) value = (value << 32n) + BigInt(words[top] >>> 0);
  return toInt(value);
}

const LONGEST_INLINE_VIEW = 12;

function byteRanges(data: Arrow.Data, read: (bytes: Buffer, start: number, end: number) => Value): Reader {
  const { DataType } = arrow();
  const bytes = bytesOf(data.values);
  if (!DataType.isUtf8View(data.type) && !DataType.isBinaryView(data.type)) {
    return ranges(data, (start, end) => read(bytes, start, end));
  }
  const buffers = data.variadicBuffers.map(bytesOf);
  return (row) => {
    const view = 16 * row;
    const length = bytes.readInt32LE(view);
    if (length <= LONGEST_INLINE_VIEW) return read(bytes, view + 4, view + 4 + length);
    const start = bytes.readInt32LE(view + 12);
    return read(buffers[bytes.readInt32LE(view + 8)], start, start + length);
  };
}

/** Without offsets, the type has a fixed size. */
function ranges({ valueOffsets, stride }: Arrow.Data, read: (start: number, end: number) => Value): Reader {
  if (!valueOffsets) return (row) => read(row * stride, (row + 1) * stride);
  return (row) => read(Number(valueOffsets[row]), Number(valueOffsets[row + 1]));
}

function lists(data: Arrow.Data, item: Reader): Reader {
  return ranges(data, (start, end) => listOf(start, end, item));
}

function fields(data: Arrow.Data, types: readonly DataType[]): Reader {
  const readers = types.map((type, i) => readerOf(data.children[i], type));
  return (row) => readers.map((read) => read(row));
}
