import { defaultTimestampType } from "../../datetime/options.js";
import {
  ArrayType,
  BooleanType,
  type DataType,
  DecimalType,
  DoubleType,
  LongType,
  MAX_PRECISION,
  NullType,
  StringType,
  StructField,
  StructType,
  TimestampType,
} from "../../types/data-type.js";
import { digitCount, parseDecimal } from "../../values/decimal.js";
import { mergeScalarTypes, wholeNumberType } from "../inference.js";
import { type TextParser, textParser } from "../parse-values.js";
import { type Conversion, fieldFinder } from "./convert.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, type JsonCursor, OPEN_ARRAY, OPEN_OBJECT } from "./cursor.js";

const NO_FIELDS = new StructType();
const NO_ELEMENTS = new ArrayType(NullType);

/** Spark's rules for the types of JSON values. Until `settle`, a type may hold voids and unsorted or empty structs. */
export class JsonInference {
  readonly #primitivesAsString: boolean;
  readonly #prefersDecimal: boolean;
  readonly #dropsNullFields: boolean;
  /** The timestamp types that strings are tried as. */
  readonly #timestamps: readonly (readonly [DataType, TextParser])[];
  readonly #finders = new WeakMap<StructType, (key: string) => number | undefined>();

  constructor(private readonly conversion: Conversion) {
    const { options, settings } = conversion;
    this.#primitivesAsString = options.flag("primitivesAsString", false);
    this.#prefersDecimal = options.flag("prefersDecimal", false);
    this.#dropsNullFields = options.flag("dropFieldIfAllNull", false);
    const types = options.flag("inferTimestamp", false) ? [defaultTimestampType(settings), TimestampType] : [];
    this.#timestamps = [...new Set(types)].map((type) => [type, textParser(type, options, settings)]);
  }

  /** The type that holds the next value as well: the very same object when `type` already does. */
  widen(type: DataType, cursor: JsonCursor): DataType {
    const byte = cursor.peek();
    if (type !== StringType && byte !== OPEN_OBJECT && byte !== OPEN_ARRAY) {
      return mergeScalarTypes(type, cursor.atString() ? this.#stringType(cursor) : this.#scalarType(cursor));
    }
    if (byte === OPEN_OBJECT && (type.kind === "struct" || type.kind === "null")) {
      return this.#widenStruct(type.kind === "struct" ? type : NO_FIELDS, cursor);
    }
    if (byte === OPEN_ARRAY && (type.kind === "array" || type.kind === "null")) {
      const array = type.kind === "array" ? type : NO_ELEMENTS;
      let element = array.elementType;
      for (let more = cursor.open(CLOSE_ARRAY); more; more = cursor.next(CLOSE_ARRAY)) {
        element = this.widen(element, cursor);
      }
      return element === array.elementType ? array : new ArrayType(element);
    }
    cursor.skip();
    return StringType;
  }

  /** Sorts fields, makes voids strings and drops empty structs. Undefined when nothing is left. */
  settle(type: DataType): DataType | undefined {
    if (type.kind === "null") return this.#dropsNullFields ? undefined : StringType;
    if (type.kind === "array") {
      const element = this.settle(type.elementType);
      return element && new ArrayType(element);
    }
    if (type.kind !== "struct") return type;
    const fields = type.fields.flatMap(({ name, dataType }) => {
      const settled = name === "" ? undefined : this.settle(dataType);
      return settled ? [new StructField(name, settled)] : [];
    });
    fields.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    return fields.length > 0 ? new StructType(fields) : undefined;
  }

  /** A key that one object has twice becomes two fields, as in Spark, whose reader then refuses the schema. */
  #widenStruct(type: StructType, cursor: JsonCursor): StructType {
    const find = this.#finders.get(type) ?? fieldFinder(type.names, this.conversion.foldsCase);
    this.#finders.set(type, find);
    let changed: StructField[] | undefined;
    for (let more = cursor.open(CLOSE_OBJECT); more; more = cursor.next(CLOSE_OBJECT)) {
      const key = cursor.key();
      const position = find(key);
      const field = position === undefined ? undefined : (changed ?? type.fields)[position];
      const widened = this.widen(field?.dataType ?? NullType, cursor);
      if (widened === field?.dataType) continue;
      changed ??= [...type.fields];
      changed[position ?? changed.length] = new StructField(field?.name ?? key, widened);
    }
    return changed ? new StructType(changed) : type;
  }

  #stringType(cursor: JsonCursor): DataType {
    const text = cursor.string();
    if (text === "") return NullType;
    const decimal = this.#prefersDecimal ? decimalTypeOf(text.replaceAll(",", ""), false) : undefined;
    const timestamp = this.#timestamps.find(([, parse]) => parse(text) !== undefined)?.[0];
    return decimal ?? timestamp ?? StringType;
  }

  #scalarType(cursor: JsonCursor): DataType {
    const start = cursor.at;
    const kind = cursor.scalar();
    if (kind === "null") return NullType;
    if (this.#primitivesAsString) return StringType;
    if (kind === "true" || kind === "false") return BooleanType;
    if (kind === "integer") {
      const type = cursor.at - start <= 18 ? LongType : (wholeNumberType(cursor.textFrom(start)) ?? DoubleType);
      return type.kind === "integer" ? LongType : type;
    }
    return (this.#prefersDecimal ? decimalTypeOf(cursor.textFrom(start), true) : undefined) ?? DoubleType;
  }
}

/** As in Spark, a number such as 1e2 is an error, for its negative scale. */
function decimalTypeOf(text: string, isNumber: boolean): DataType | undefined {
  const number = parseDecimal(text);
  if (!number || (number.scale < 0 && !isNumber)) return undefined;
  const precision = Math.max(digitCount(number.unscaled), number.scale);
  return precision <= MAX_PRECISION ? new DecimalType(precision, number.scale) : undefined;
}
