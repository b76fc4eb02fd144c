import { SparkError } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { isConstant } from "../../plan/evaluate.js";
import type { Expr } from "../../plan/expr.js";
import type { Kernel } from "../../plan/kernels.js";
import { type DataType, type DecimalType, DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { boundedDecimal } from "../../types/decimal-types.js";
import { isFloating } from "../../types/families.js";
import {
  decimalToDouble,
  decimalToFloat,
  decimalToString,
  doubleToDecimal,
  fitsPrecision,
  quickRound,
  type Rounding,
  rescale,
} from "../../values/decimal.js";
import type { Int } from "../../values/int.js";
import { doubleToLong, rangeOf } from "../../values/integral.js";
import type { CallSite } from "../call-site.js";
import { macro, scalarCall } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { arithmeticOverflow } from "../operators/arithmetic-kernels.js";
import { defaultDisplay } from "../signature.js";

/** Further left of the point than this, every type rounds alike; and a billion zeros must not be built. */
const MIN_PLACES = -400;

/** There is room for a carry, as when 9.9 becomes 10. */
function roundedType({ precision, scale }: DecimalType, places: number): DecimalType {
  const whole = precision - scale + 1;
  const kept = Math.min(scale, places);
  return places < 0 ? boundedDecimal(Math.max(whole, 1 - places), 0) : boundedDecimal(whole + kept, kept);
}

function decimalRounder(from: DecimalType, to: DecimalType, places: number, rounding: Rounding): Kernel {
  const kept = Math.min(from.scale, places);
  return (value: Int) => {
    const result = rescale(rescale(value, from.scale, kept, rounding), kept, to.scale);
    if (fitsPrecision(result, to.precision)) return result;
    const message = `Once rounded, ${decimalToString(value, from.scale)} does not fit in ${to.sql()}.`;
    throw new SparkError("NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION", message);
  };
}

/** Spark rounds the decimal that a double is spelled as, so 1.005 goes up although its binary value is less. */
function floatingRounder(type: DataType, places: number, rounding: Rounding): Kernel {
  const convert = type.kind === "float" ? decimalToFloat : decimalToDouble;
  return (value: number) => {
    const quick = quickRound(value, places);
    if (quick !== undefined) return convert(quick, places);
    const decimal = doubleToDecimal(value);
    if (!decimal || decimal.scale <= places) return value + 0;
    return convert(rescale(decimal.unscaled, decimal.scale, places, rounding), places);
  };
}

function integralRounder(type: DataType, places: number, rounding: Rounding, ansi: boolean): Kernel {
  if (places >= 0) return (value: Int) => value;
  const { fits, wrap } = rangeOf(type);
  return (value: Int) => {
    const result = rescale(rescale(value, 0, places, rounding), places, 0);
    if (ansi && !fits(result)) throw arithmeticOverflow(`Rounding ${value}`, type);
    return wrap(result);
  };
}

function rounded(call: CallSite, value: Expr, given: number | null, rounding: Rounding): Expr {
  const places = Math.max(given ?? 0, MIN_PLACES);
  const { type } = value;
  const returns = type.kind === "decimal" ? roundedType(type, places) : type;
  if (given === null) return literal(null, returns);
  const kernel = () => {
    if (type.kind === "decimal") return decimalRounder(type, roundedType(type, places), places, rounding);
    return isFloating(type)
      ? floatingRounder(type, places, rounding)
      : integralRounder(type, places, rounding, call.settings.ansi);
  };
  return scalarCall(call.withArgs([value]), { name: call.name, returns, kernel, nullable: true }, places);
}

function round(name: string, rounding: Rounding): FunctionDefinition {
  return macro({
    name,
    params: ["numeric", IntegerType],
    defaults: [literal(0, IntegerType)],
    expand: (call) => rounded(call, call.args[0], call.constant(1) as number | null, rounding),
  });
}

function toWhole(call: CallSite, rounding: "floor" | "ceiling"): Expr {
  const value = call.args[0].type.kind === "long" ? call.args[0] : call.expect(0, [DoubleType, "decimal"]);
  const { type } = value;
  if (type.kind === "decimal" && type.scale > 0) return rounded(call, value, 0, rounding);
  const whole = rounding === "floor" ? Math.floor : Math.ceil;
  return scalarCall(call.withArgs([value]), {
    name: rounding,
    returns: type.kind === "double" ? LongType : type,
    nullable: true,
    kernel: () => (type.kind === "double" ? (x: number) => doubleToLong(whole(x)) : (x: Int) => x),
  });
}

function directed(name: string, rounding: "floor" | "ceiling"): FunctionDefinition {
  return macro({
    name,
    params: ["any", "any"],
    optional: 1,
    expand(call) {
      const scale = call.args[1];
      if (!scale) return toWhole(call, rounding);
      const places = scale.type.kind === "integer" && isConstant(scale) ? call.constant(1) : null;
      if (places === null)
        throw call.error("NON_FOLDABLE_ARGUMENT", "the scale must be a constant INT that is not null");
      return rounded(call, call.expect(0, "decimal"), places as number, rounding);
    },
    display: (args, call) =>
      defaultDisplay(args, call, args.length === 1 && name !== "ceiling" ? name.toUpperCase() : name),
  });
}

export const roundingFunctions: readonly FunctionDefinition[] = [
  round("round", "halfUp"),
  round("bround", "halfEven"),
  directed("ceil", "ceiling"),
  directed("ceiling", "ceiling"),
  directed("floor", "floor"),
];
