import { invalidArgument } from "../errors.js";

export const DECIMAL_TEXT = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?$/i;

/** An exact decimal number: `unscaledValue` × 10^−`scale`. */
export class Decimal {
  /** The digits, without the point. */
  readonly unscaledValue: bigint;
  /** The number of digits after the point. */
  readonly scale: number;

  /** From text such as `"12.50"`, a number or a bigint. With a `scale`, the first argument is the unscaled value. */
  constructor(value: string | number | bigint, scale = 0) {
    const match = DECIMAL_TEXT.exec(String(value).trim());
    if (!match || !Number.isInteger(scale)) throw invalidArgument(`${String(value)} is not a decimal number.`);
    const [, sign, whole, fraction = "", exponent = "0"] = match;
    const digits = fraction.length - Number(exponent) + scale;
    this.unscaledValue = BigInt(sign + whole + fraction) * 10n ** BigInt(Math.max(-digits, 0));
    this.scale = Math.max(digits, 0);
  }

  /** The number of significant digits. */
  get precision(): number {
    return this.#digits().length;
  }

  /** Negative, zero or positive, by value: 1.0 and 1.00 are equal. */
  compareTo(other: Decimal): number {
    const difference =
      this.unscaledValue * 10n ** BigInt(other.scale) - other.unscaledValue * 10n ** BigInt(this.scale);
    return Math.sign(Number(difference));
  }

  /** Whether another decimal has the same value: 1.0 equals 1.00. */
  equals(other: unknown): boolean {
    return other instanceof Decimal && this.compareTo(other) === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** Every digit, with no exponent. */
  toString(): string {
    const digits = this.#digits().padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return `${this.unscaledValue < 0n ? "-" : ""}${digits.slice(0, point)}${this.scale > 0 ? "." : ""}${digits.slice(point)}`;
  }

  /** A string, since a JSON number would be rounded when read. */
  toJSON(): string {
    return this.toString();
  }

  /** Refuses `+`, which would join two decimals as text or round them. */
  [Symbol.toPrimitive](hint: string): string | number {
    if (hint === "string") return this.toString();
    if (hint === "number") return this.toNumber();
    throw invalidArgument(
      `The Decimal ${this.toString()} has no + operator. Use toNumber(), toString() or unscaledValue.`,
    );
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Decimal(${this.toString()})`;
  }

  #digits(): string {
    return String(this.unscaledValue).replace("-", "");
  }
}
