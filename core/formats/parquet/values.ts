import { isUtf8 } from "node:buffer";
import {
  bitAt,
  booleanVector,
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
} from "../../arrow/buffers.js";
import { sliceVector, type Vector } from "../../columnar/vector.js";
import { DAY } from "../../datetime/micros.js";
import type { DataType } from "../../types/data-type.js";
import { isFloating, isNested } from "../../types/families.js";
import { addInts, divideInts, type Int, multiplyInts, wrapLong } from "../../values/int.js";
import type { Value } from "../../values/value.js";
import type { FileRead } from "../format.js";
import { storedFieldIndex } from "../schema.js";
import type { Calendar } from "./calendar.js";
import type { RawArray } from "./chunks.js";
import { AS_STORED, conversionOf, mismatch } from "./conversion.js";
import { ELEMENT, type Field, type Shape, shapeOf } from "./schema.js";

export interface Decoding extends Pick<FileRead, "settings" | "warnings"> {
  readonly calendar: Calendar;
}

/** A range of a column's rows. */
export type Slices = (start: number, end: number) => Vector;

/** A top-level field's values as the wanted type. They outlast `array`. */
export function decodeField(array: RawArray, field: Field, wanted: DataType, decoding: Decoding): Slices {
  const shape = shapeOf(field);
  const isFlat = shape.kind === "leaf" && holdsValues(field, wanted);
  if (isFlat && wanted.kind === "string" && field.physical === "binary") return strings(array, field, decoding);
  const bulk = isFlat && bulkVector(array, field, wanted, decoding);
  return slicesOf(bulk || readVector(readerOf(array, shape, wanted, field, decoding), array.length, wanted));
}

const slicesOf =
  (vector: Vector): Slices =>
  (start, end) =>
    sliceVector(vector, start, end);

const holdsValues = ({ annotation }: Field, wanted: DataType) =>
  annotation.kind !== "unknown" && wanted.kind !== "null";

const int32s = ({ memory, addresses }: RawArray, count: number) => new Int32Array(memory, addresses[0], count);
const offsetsOf = (array: RawArray) => int32s(array, array.length + 1);
const bytesOf = (array: RawArray) => Buffer.from(array.memory, array.addresses[1], offsetsOf(array)[array.length]);
const bitsOf = ({ memory, addresses, length }: RawArray) => new Uint8Array(memory, addresses[0], (length + 7) >> 3);

function floatsOf({ memory, addresses, length }: RawArray, { physical }: Field): Float32Array | Float64Array {
  return new (physical === "float" ? Float32Array : Float64Array)(memory, addresses[0], length);
}

function strings(array: RawArray, field: Field, decoding: Decoding): Slices {
  const { length, validity, dictionary } = array;
  const nulls = validity && nullsOf(validity, 0, length);
  checkText(array, field, decoding);
  if (dictionary) {
    const count = dictionary.length;
    const entries = stringRanges(bytesOf(dictionary), offsetsOf(dictionary), count, undefined)(0, count);
    return slicesOf(dictionaryVector(entries, int32s(array, length), length, nulls));
  }
  const column = [bytesOf(array), offsetsOf(array), length, nulls] as const;
  const interned = internedStrings(...column);
  if (interned) return slicesOf(interned);
  const range = stringRanges(...column);
  return (start, end) => ({ kind: "boxed", values: range(start, end) });
}

function checkText(array: RawArray, { name }: Field, { warnings }: Decoding): void {
  if (isUtf8(bytesOf(array.dictionary ?? array))) return;
  const message = `The column ${name} has bytes that are not UTF-8, read as \ufffd. To keep them, give a schema that makes it binary.`;
  warnings.warn("INVALID_UTF8", message, name);
}

function bulkVector(array: RawArray, field: Field, wanted: DataType, { calendar }: Decoding): Vector | undefined {
  if (conversionOf(field, wanted, calendar) !== AS_STORED || field.physical === "int96") return undefined;
  const { length, validity } = array;
  const nulls = validity && nullsOf(validity, 0, length);
  if (field.physical === "boolean") return booleanVector(bitsOf(array), 0, length, nulls);
  if (field.physical === "int64") return longVector(int32s(array, 2 * length), length, nulls);
  const values = field.physical === "int32" ? int32s(array, length) : floatsOf(array, field);
  return numberVector(isFloating(wanted) ? new Float64Array(values) : new Int32Array(values), nulls);
}

/** `column` is named in errors. */
function readerOf(array: RawArray, shape: Shape, wanted: DataType, column: Field, decoding: Decoding): Reader {
  const { validity, children, length } = array;
  if (length === 0 || wanted.kind === "null") return () => null;
  const inner = (child: RawArray, part: Shape, type: DataType) => readerOf(child, part, type, column, decoding);
  let read: Reader;
  if (shape.kind === "wrapper") {
    read = inner(children[0], shape.inner, wanted);
  } else if (shape.kind === "leaf" && !holdsValues(shape.field, wanted)) {
    read = () => null;
  } else if (shape.kind === "leaf" && !isNested(wanted)) {
    const convert = conversionOf(shape.field, wanted, decoding.calendar) as (stored: Value) => Value;
    if (wanted.kind === "string" && shape.field.physical === "binary") checkText(array, column, decoding);
    const stored = storedReader(array, shape.field, decoding);
    read = (row) => convert(stored(row));
  } else if (shape.kind === "array" && wanted.kind === "array") {
    read = lists(array, inner(children[0], shape.inner, wanted.elementType));
  } else if (shape.kind === "map" && wanted.kind === "map") {
    const [keys, values] = children[0].children;
    const [key, value] = [inner(keys, shape.key, wanted.keyType), inner(values, shape.value, wanted.valueType)];
    read = lists(array, (entry) => [key(entry), value(entry)]);
  } else if (shape.kind === "struct" && wanted.kind === "struct") {
    const stored = shape.field.children;
    const fields = wanted.fields.map(({ name, dataType }): Reader => {
      const at = storedFieldIndex(stored, name, decoding.settings);
      return at < 0 ? () => null : inner(children[at], shapeOf(stored[at]), dataType);
    });
    read = (row) => fields.map((field) => field(row));
  } else {
    throw mismatch(column, shape.kind === "leaf" ? `${shape.field.physical}` : shape.kind, wanted);
  }
  return validity ? (row) => (bitAt(validity, row) ? read(row) : null) : read;
}

function lists(array: RawArray, item: Reader): Reader {
  const offsets = offsetsOf(array);
  return (row) => listOf(offsets[row], offsets[row + 1], item);
}

function storedReader(array: RawArray, field: Field, decoding: Decoding): Reader {
  const { length, dictionary } = array;
  if (dictionary) {
    const [entry, codes] = [storedReader(dictionary, field, decoding), int32s(array, length)];
    return (row) => entry(codes[row]);
  }
  switch (field.physical) {
    case "boolean": {
      const bits = bitsOf(array);
      return (row) => bitAt(bits, row);
    }
    case "int64": {
      const words = int32s(array, 2 * length);
      return (row) => longAt(words, 2 * row);
    }
    case "int96":
      return int96Reader(array, field, decoding);
    case "binary": {
      const [bytes, offsets] = [bytesOf(array), offsetsOf(array)];
      return (row) => bytes.subarray(offsets[row], offsets[row + 1]);
    }
    case "fixed": {
      const width = field.element.number(ELEMENT.width) ?? 0;
      return (row) => Buffer.from(array.memory, array.addresses[0] + row * width, width);
    }
    default: {
      const values = field.physical === "int32" ? int32s(array, length) : floatsOf(array, field);
      return (row) => values[row];
    }
  }
}

const JULIAN_DAY_OF_EPOCH = 2_440_588;

/** Nanoseconds of the day, then a Julian day. Spark's sum wraps around when it writes far years, so this one must too. */
function int96Reader({ memory, addresses, length }: RawArray, { name }: Field, { warnings }: Decoding): Reader {
  const words = new Int32Array(memory.slice(addresses[0], addresses[0] + 12 * length));
  return (row): Int => {
    const nanos = longAt(words, 3 * row);
    const micros = divideInts(nanos, 1000);
    if (multiplyInts(micros, 1000) !== nanos) {
      warnings.warn("NANOSECONDS_DROPPED", `As in Spark, the times in ${name} are cut to whole microseconds.`, name);
    }
    return wrapLong(addInts(multiplyInts(words[3 * row + 2] - JULIAN_DAY_OF_EPOCH, DAY), micros));
  };
}
