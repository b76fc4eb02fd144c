import { SparkError } from "../errors.js";
import type { StructType } from "../types/data-type.js";
import { type FieldKey, Row, type Untyped } from "./row.js";

// These rows have their own `get`. V8 tunes a method to all that it has seen, and `Row`'s sees every kind of value.

/** The buffer of a `UserDefinedAggregateFunction`: a row whose fields can be set. */
export class MutableAggregationBuffer extends Row {
  /** The array of values again, while it holds only numbers. V8 then stores them without a box each. */
  #numbers: number[] | undefined;

  /** Sets the field at a position of `bufferSchema()`. */
  update(position: number, value: unknown): void {
    const numbers = this.#numbers;
    if (numbers !== undefined && typeof value === "number" && position >= 0 && position < numbers.length) {
      numbers[position] = value;
    } else {
      this.#store(position, value);
    }
  }

  override get<T = Untyped>(key: FieldKey): T {
    const numbers = this.#numbers;
    const isPosition = typeof key === "number" && key >>> 0 === key;
    return numbers !== undefined && isPosition && key < numbers.length ? (numbers[key] as T) : super.get(key);
  }

  /** @internal */
  unbox(): void {
    if (!this.values.every((value) => typeof value === "number")) return;
    const numbers = this.values.map(() => 0.5);
    for (let i = 0; i < numbers.length; i++) numbers[i] = this.values[i];
    this.values = numbers;
    this.#numbers = numbers;
  }

  #store(position: number, value: unknown): void {
    if (!(position >= 0 && position < this.values.length)) {
      const message = `The buffer has ${this.values.length} fields, and none at ${position}.`;
      throw new SparkError("INVALID_ARRAY_INDEX", message);
    }
    if (this.#numbers) this.values = [...this.values];
    this.#numbers = undefined;
    this.values[position] = value;
  }
}

/** The input of an aggregate of one argument. */
export class SingleInput extends Row {
  readonly #value: unknown;

  constructor(value: unknown, schema: StructType) {
    super();
    this.#value = value;
    Row.wrap([value], schema, this);
  }

  override get<T = Untyped>(key: FieldKey): T {
    return key === 0 ? (this.#value as T) : super.get(key);
  }
}
