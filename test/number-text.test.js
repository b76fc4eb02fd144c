import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decimalToScientific, decimalToString, divideRounded, parseDecimal } from "../core/values/decimal.ts";
import { doubleToString, floatToString, parseDouble, parseFloat32 } from "../core/values/double-text.ts";
import { toInt } from "../core/values/int.ts";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 500 });

describe("numbers as text", () => {
  it("reads back every double and float that it spells", () => {
    holds(fc.double(), (value) => Object.is(parseDouble(doubleToString(value)), value));
    holds(fc.float(), (value) => Object.is(parseFloat32(floatToString(value)), value));
  });

  it("reads back a decimal's digits and scale from either notation", () => {
    const unscaled = fc.bigInt({ min: -(10n ** 38n), max: 10n ** 38n }).map(toInt);
    holds(unscaled, fc.nat(38), fc.constantFrom(decimalToString, decimalToScientific), (unscaled, scale, spell) => {
      expect(parseDecimal(spell(unscaled, scale))).toEqual({ unscaled, scale });
    });
  });
});

describe("rounding", () => {
  // The table in the documentation of java.math.RoundingMode, in tenths.
  const tenths = [55, 25, 16, 11, 10, -10, -11, -16, -25, -55];
  it.each([
    ["down", [5, 2, 1, 1, 1, -1, -1, -1, -2, -5]],
    ["ceiling", [6, 3, 2, 2, 1, -1, -1, -1, -2, -5]],
    ["floor", [5, 2, 1, 1, 1, -1, -2, -2, -3, -6]],
    ["halfUp", [6, 3, 2, 1, 1, -1, -1, -2, -3, -6]],
    ["halfEven", [6, 2, 2, 1, 1, -1, -1, -2, -2, -6]],
  ])("%s, on small and on large operands", (rounding, expected) => {
    expect(tenths.map((n) => divideRounded(n, 10, rounding))).toEqual(expected);
    expect(tenths.map((n) => divideRounded(BigInt(-n) * 10n ** 30n, -(10n ** 31n), rounding))).toEqual(expected);
  });
});
