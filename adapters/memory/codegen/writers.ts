import { ValueIndex } from "../../../core/columnar/value-index.js";
import type { NumberArray, Vector } from "../../../core/columnar/vector.js";
import type { DataType } from "../../../core/types/data-type.js";
import type { Value } from "../../../core/values/value.js";
import { type ArrayType, arrayTypeOf, withBoxed } from "../vectors/forms.js";
import type { Code } from "./code.js";
import { type Operand, orNull } from "./operand.js";

/** Collects a computed column, one batch at a time. */
export interface Writer {
  start(capacity: number): void;
  emitWrite(code: Code, position: string, operand: Operand): void;
  finish(length: number): Vector;
}

export function writerOf(type: DataType): Writer {
  const arrayType = arrayTypeOf(type);
  if (arrayType) return new NumberWriter(type, arrayType);
  return type.kind === "string" ? new StringWriter() : new BoxedWriter();
}

/** A view would keep the whole buffer alive, so a short result is copied. */
function trimmed<T extends NumberArray>(array: T, length: number): T {
  return (length * 2 < array.length ? array.slice(0, length) : array.subarray(0, length)) as T;
}

class NumberWriter implements Writer {
  private data: NumberArray;
  private nulls: Uint8Array | undefined;
  private bigints: [position: number, value: Value][] = [];

  constructor(
    private readonly type: DataType,
    private readonly arrayType: ArrayType,
  ) {
    this.data = new arrayType(0);
  }

  start(capacity: number): void {
    this.data = new this.arrayType(capacity);
    this.nulls = undefined;
    this.bigints = [];
  }

  emitWrite(code: Code, position: string, { value, isNull, mayBeBigint }: Operand): void {
    const data = code.bind(() => this.data, this.arrayType.name);
    code.line(`if (${isNull}) ${code.constant(this)}.writeNull(${position});`);
    if (mayBeBigint) {
      code.line(
        `else if (typeof ${value} === "bigint") ${code.bind(() => this.bigints)}.push([${position}, ${value}]);`,
      );
    }
    code.line(`else ${data}[${position}] = ${this.type.kind === "boolean" ? `${value} ? 1 : 0` : value};`);
  }

  writeNull(position: number): void {
    this.nulls ??= new Uint8Array(this.data.length);
    this.nulls[position] = 1;
  }

  finish(length: number): Vector {
    const nulls = this.nulls && trimmed(this.nulls, length);
    return withBoxed({ kind: "number", data: trimmed(this.data, length), nulls }, this.bigints);
  }
}

class BoxedWriter implements Writer {
  protected values: Value[] = [];

  start(_capacity: number): void {
    this.values = [];
  }

  emitWrite(code: Code, _position: string, operand: Operand): void {
    code.line(`${code.bind(() => this.values)}.push(${orNull(operand)});`);
  }

  finish(_length: number): Vector {
    return { kind: "boxed", values: this.values };
  }
}

/** Strings that come from a dictionary get one of their own. Hashing any others would cost more than it saves. */
class StringWriter extends BoxedWriter {
  private capacity = 0;
  private encoded: { codes: Int32Array; slots: Int32Array; index: ValueIndex } | undefined;

  override start(capacity: number): void {
    super.start(capacity);
    this.capacity = capacity;
    this.encoded = undefined;
  }

  override emitWrite(code: Code, position: string, operand: Operand): void {
    const { origin } = operand;
    if (!origin) {
      super.emitWrite(code, position, operand);
      return;
    }
    const encoded = code.bind((batch) => {
      const slots = new Int32Array(origin.dictionary(batch).length);
      this.encoded ??= { codes: new Int32Array(this.capacity), slots, index: new ValueIndex() };
      return this.encoded;
    });
    const slot = `${encoded}.slots[${origin.entry}]`;
    code.line(`${encoded}.codes[${position}] = (${slot} ||= ${encoded}.index.add(${orNull(operand)}) + 1) - 1;`);
  }

  override finish(length: number): Vector {
    if (!this.encoded) return super.finish(length);
    const { codes, index } = this.encoded;
    return { kind: "dictionary", codes: trimmed(codes, length), dictionary: index.values as (string | null)[] };
  }
}
