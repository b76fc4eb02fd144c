import type * as Arrow from "apache-arrow";
import { builderOf } from "../columnar/builder.js";
import type { Batch, Vector } from "../columnar/vector.js";
import { unreachable } from "../errors.js";
import type { DataType } from "../types/data-type.js";
import { type Int, toInt } from "../values/int.js";
import type { Value } from "../values/value.js";
import { arrow } from "./library.js";

type Reader = (row: number) => Value;

/** Reads an Arrow IPC stream whose columns are laid out as Spark lays out these types. */
export function* batchesFromIpc(bytes: Uint8Array, types: readonly DataType[]): Generator<Batch> {
  for (const { numRows, data } of arrow().RecordBatchReader.from(bytes)) {
    yield { length: numRows, columns: types.map((type, i) => vectorFrom(data.children[i], type, numRows)) };
  }
}

function vectorFrom(data: Arrow.Data, type: DataType, length: number): Vector {
  const isPlain = data.values instanceof Int32Array || data.values instanceof Float64Array;
  if (isPlain && data.nullCount === 0 && (type.kind === "integer" || type.kind === "double" || type.kind === "date")) {
    return { kind: "number", data: data.values.subarray(0, length), nulls: undefined };
  }
  const [read, builder] = [readerOf(data, type), builderOf(type, length)];
  for (let row = 0; row < length; row++) builder.append(read(row));
  return builder.finish();
}

const bitAt = (bits: Uint8Array, index: number) => ((bits[index >> 3] >> (index & 7)) & 1) === 1;

function readerOf(data: Arrow.Data, type: DataType): Reader {
  const read = valueReaderOf(data, type);
  if (data.nullCount === 0 || type.kind === "null") return read;
  return (row) => (bitAt(data.nullBitmap, data.offset + row) ? read(row) : null);
}

/** Works on the buffers, since Arrow's own `get` is slow and rounds timestamps. */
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
    case "float":
    case "double":
    case "date":
    case "yearMonthInterval":
      return (row) => values[row];
    case "long":
    case "timestamp":
    case "timestampNtz":
    case "dayTimeInterval": {
      const words = wordsOf(values);
      return (row) => longAt(words, 2 * row);
    }
    case "decimal": {
      const words = wordsOf(values);
      return (row) => decimalAt(words, 4 * row);
    }
    case "calendarInterval": {
      const words = wordsOf(values);
      return (row) => [words[4 * row], words[4 * row + 1], toInt(BigInt(longAt(words, 4 * row + 2)) / 1000n)];
    }
    case "string": {
      const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
      return ranges(data, (start, end) => bytes.toString("utf8", start, end));
    }
    case "binary":
      return ranges(data, (start, end) => new Uint8Array(values.subarray(start, end)));
    case "array":
      return lists(data, readerOf(data.children[0], type.elementType));
    case "map":
      return lists(data, fields(data.children[0], [type.keyType, type.valueType]));
    case "struct":
      return fields(
        data,
        type.fields.map((field) => field.dataType),
      );
    default:
      return unreachable(type);
  }
}

function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength >> 2);
}

function longAt(words: Int32Array, at: number): Int {
  const value = words[at + 1] * 2 ** 32 + (words[at] >>> 0);
  return Number.isSafeInteger(value) ? value : (BigInt(words[at + 1]) << 32n) + BigInt(words[at] >>> 0);
}

function decimalAt(words: Int32Array, at: number): Int {
  const [low, sign] = [longAt(words, at), words[at + 1] >> 31];
  if (words[at + 2] === sign && words[at + 3] === sign) return low;
  return (BigInt(longAt(words, at + 2)) << 64n) + BigInt.asUintN(64, BigInt(low));
}

function ranges({ valueOffsets }: Arrow.Data, read: (start: number, end: number) => Value): Reader {
  return (row) => read(Number(valueOffsets[row]), Number(valueOffsets[row + 1]));
}

function lists(data: Arrow.Data, item: Reader): Reader {
  return ranges(data, (start, end) => Array.from({ length: end - start }, (_, i) => item(start + i)));
}

function fields(data: Arrow.Data, types: readonly DataType[]): Reader {
  const readers = types.map((type, i) => readerOf(data.children[i], type));
  return (row) => readers.map((read) => read(row));
}
