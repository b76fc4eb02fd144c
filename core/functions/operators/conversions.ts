import { explicitCast } from "../../casts/cast.js";
import {
  BinaryType,
  BooleanType,
  ByteType,
  DateType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  ShortType,
  StringType,
  TimestampType,
} from "../../types/data-type.js";
import { macro } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

const TARGETS = {
  boolean: BooleanType,
  tinyint: ByteType,
  smallint: ShortType,
  int: IntegerType,
  bigint: LongType,
  float: FloatType,
  double: DoubleType,
  decimal: new DecimalType(),
  date: DateType,
  timestamp: TimestampType,
  binary: BinaryType,
  string: StringType,
};

/** `int(x)` and its like: casts that leave the column's name as it was. */
export const conversions: readonly FunctionDefinition[] = Object.entries(TARGETS).map(([name, type]) =>
  macro({
    name,
    params: ["any"],
    expand: (call) => explicitCast(call.args[0], type, call.settings),
    display: ([value], call) => (call.settings.compat24 ? `CAST(${value} AS ${type.sql()})` : value),
  }),
);
