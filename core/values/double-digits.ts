/** The number `d.ddd × 10^exponent`. */
export interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

/** A binary floating-point format: its significant bits, and the exponent of its least value. */
export interface FloatFormat {
  readonly bits: number;
  readonly leastExponent: number;
}

export const DOUBLE_FORMAT: FloatFormat = { bits: 53, leastExponent: -1074 };
export const FLOAT_FORMAT: FloatFormat = { bits: 24, leastExponent: -149 };

const view = new DataView(new ArrayBuffer(8));

/** The power of two at or below a positive number. */
export function binaryExponent(value: number): number {
  if (value < 2 ** -1022) return binaryExponent(value * 2 ** 64) - 64;
  view.setFloat64(0, value);
  return (view.getUint16(0) >> 4) - 1023;
}

/** A positive number as `significand × 2^unit`, where `2^unit` is its distance to the next one in the format. */
export function decompose(value: number, format: FloatFormat): { significand: bigint; unit: number } {
  const unit = Math.max(binaryExponent(value) - format.bits + 1, format.leastExponent);
  return { significand: BigInt(value / 2 ** unit), unit };
}

/**
 * The digits that Java 17 prints for a positive finite number. They are the shortest that identify it, except for
 * powers of two, subnormals and numbers too large to have a fraction, where they can be longer: 2e23 is
 * 1.9999999999999998E23. Spark's column names and casts to string and decimal show this.
 */
export function javaDigits(value: number, format: FloatFormat): Digits {
  const power = binaryExponent(value);
  if (power <= 62 && Number.isInteger(value)) return integerDigits(BigInt(value), power - format.bits - 1);
  const isShortest = power < format.bits && power >= format.leastExponent + format.bits && value !== 2 ** power;
  if (!isShortest) return generatedDigits(value, format);
  const [mantissa, exponent] = (format === DOUBLE_FORMAT ? value.toExponential() : shortestFloat(value)).split("e");
  return { digits: mantissa.replace(".", "").replace(/0+$/, ""), exponent: Number(exponent) };
}

/** A float needs six to nine digits, trailing zeros included. */
function shortestFloat(value: number): string {
  for (let decimals = 5; ; decimals++) {
    const text = value.toExponential(decimals);
    if (Math.fround(Number(text)) !== value) continue;
    // JavaScript takes a tie upward, and Java to the even digit.
    const longer = value.toExponential(decimals + 1);
    const isTie = /[02468]5e/.test(longer) && Number(longer) === value;
    return isTie ? longer.replace("5e", "e") : text;
  }
}

/** Rounds away the decimal places that lie wholly within the low `noiseBits`. */
function integerDigits(value: bigint, noiseBits: number): Digits {
  const step = 10n ** BigInt(Math.max(0, Math.floor(noiseBits * Math.log10(2))));
  return trimmed(((value + step / 2n) / step) * step, 0);
}

/** Steele and White's method: emits digits until what remains is within half a unit of either end. */
function generatedDigits(value: number, format: FloatFormat): Digits {
  const { significand, unit } = decompose(value, format);
  const power = binaryExponent(value);
  // Java's estimate, from the tangent to the logarithm at 1.5. It can be one too high, which gives a leading zero.
  let place = Math.floor((value / 2 ** power - 1.5) * 0.289529654 + 0.176091259 + power * 0.301029995663981);
  const up = (1n << BigInt(Math.max(unit, 0))) * 10n ** BigInt(Math.max(-place, 0));
  let rest = 4n * significand * up;
  let one = (4n << BigInt(Math.max(-unit, 0))) * 10n ** BigInt(Math.max(place, 0));
  let margin = value === 2 ** power ? up : 2n * up;
  while (((rest | one | margin) & 1n) === 0n) [rest, one, margin] = [rest >> 1n, one >> 1n, margin >> 1n];
  // Java works in 32 or 64 bits when the numbers start small enough, and its tests then differ and can overflow.
  const size = Math.max(rest.toString(2).length, (one * 10n).toString(2).length);
  const width = size < 32 ? 32 : size < 64 ? 64 : 0;
  const wrapped = (n: bigint) => (width ? BigInt.asIntN(width, n) : n);

  let digits = 0n;
  for (let first = true; ; first = false, place--) {
    digits = digits * 10n + rest / one;
    rest = (rest % one) * 10n;
    margin = wrapped(margin * 10n);
    const low = margin <= 0n || rest < margin;
    const high = margin <= 0n || (width ? wrapped(rest + margin) > one * 10n : rest + margin >= one * 10n);
    if (digits === 0n && !high) continue;
    const needsSecondDigit = first && (place < -3 || place >= 8);
    if (needsSecondDigit || !(low || high)) continue;
    const excess = wrapped(2n * rest - one * 10n);
    const roundsUp = high && (!low || excess > 0n || (excess === 0n && digits % 2n === 1n));
    return trimmed(roundsUp ? digits + 1n : digits, place);
  }
}

function trimmed(digits: bigint, lastPlace: number): Digits {
  const text = String(digits);
  return { digits: text.replace(/0+$/, ""), exponent: lastPlace + text.length - 1 };
}
