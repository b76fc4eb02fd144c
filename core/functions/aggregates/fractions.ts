import { ArrayType, type DataType, DoubleType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import type { CallSite } from "../call-site.js";

/** The percentiles that a call asks for: one, or an array of them. */
export class Fractions {
  readonly values: readonly number[];
  readonly #isArray: boolean;

  constructor(call: CallSite, position: number) {
    const { type } = call.args[position];
    this.#isArray = type.kind === "array";
    if (type.kind === "array" && type.containsNull && type.elementType.kind !== "double") {
      throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the percentages must not hold NULL");
    }
    const cast = call.expect(position, this.#isArray ? new ArrayType(DoubleType) : DoubleType);
    const given = call.withArgs(call.args.with(position, cast)).constant(position);
    if (given === null) throw call.mismatch("UNEXPECTED_NULL", "the percentage must not be NULL");
    this.values = [given].flat().map(Number);
    if (this.values.some((fraction) => !(fraction >= 0 && fraction <= 1))) {
      throw call.mismatch("VALUE_OUT_OF_RANGE", "a percentage must be between 0.0 and 1.0");
    }
  }

  resultType(type: DataType): DataType {
    return this.#isArray ? new ArrayType(type, false) : type;
  }

  result(percentiles: readonly Value[]): Value {
    return percentiles.length === 0 ? null : this.#isArray ? percentiles : percentiles[0];
  }
}
