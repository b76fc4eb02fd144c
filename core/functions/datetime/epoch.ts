/** Conversions between points in time and counts since 1970, and between zones. */
import { castKernel } from "../../casts/kernel.js";
import { exactly } from "../../coercion/expected-type.js";
import { checkedMicros, SECOND } from "../../datetime/micros.js";
import { zoneOf } from "../../datetime/zone.js";
import { SparkError } from "../../errors.js";
import type { Kernel } from "../../plan/kernels.js";
import { DateType, IntegerType, LongType, StringType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import { isFloating } from "../../types/families.js";
import { decimalToString, rescale } from "../../values/decimal.js";
import { floorDivideInts, type Int, multiplyInts } from "../../values/int.js";
import type { CallSite } from "../call-site.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

function fromSeconds({ types: [type], settings }: CallSite): Kernel {
  if (isFloating(type)) return castKernel(type, TimestampType, "legacy", settings);
  const scale = type.kind === "decimal" ? type.scale : 0;
  return (unscaled: Int) => {
    const micros = rescale(unscaled, scale, 6);
    if (rescale(micros, 6, scale) === unscaled) return checkedMicros(micros);
    const message = `${decimalToString(unscaled, scale)} seconds is finer than a microsecond. Round it first.`;
    throw new SparkError("ARITHMETIC_OVERFLOW", message);
  };
}

export const epochFunctions: readonly FunctionDefinition[] = [
  scalar({ name: "unix_date", params: [exactly(DateType)], returns: IntegerType, kernel: () => (days) => days }),
  scalar({ name: "date_from_unix_date", params: [IntegerType], returns: DateType, kernel: () => (days) => days }),
  ...Object.entries({ unix_seconds: SECOND, unix_millis: 1000, unix_micros: 1 }).map(([name, unit]) =>
    scalar({
      name,
      params: [exactly(TimestampType)],
      returns: LongType,
      kernel: () => (micros: Int) => floorDivideInts(micros, unit),
    }),
  ),
  scalar({
    name: "timestamp_seconds",
    params: [exactly("numeric")],
    returns: TimestampType,
    nullable: ({ args: [seconds] }) => seconds.nullable || isFloating(seconds.type),
    kernel: fromSeconds,
  }),
  ...Object.entries({ timestamp_millis: 1000, timestamp_micros: 1 }).map(([name, unit]) =>
    scalar({
      name,
      params: ["integral"],
      returns: TimestampType,
      kernel: () => (count: Int) => checkedMicros(multiplyInts(count, unit)),
    }),
  ),
  scalar({
    name: "from_utc_timestamp",
    params: [TimestampType, StringType],
    returns: TimestampType,
    kernel: () => (micros: Int, zone: string) => checkedMicros(zoneOf(zone).toLocal(micros)),
  }),
  scalar({
    name: "to_utc_timestamp",
    params: [TimestampType, StringType],
    returns: TimestampType,
    kernel: () => (micros: Int, zone: string) => checkedMicros(zoneOf(zone).toInstant(micros)),
  }),
  scalar({
    name: "convert_timezone",
    params: [StringType, "any", "any"],
    optional: 1,
    prepare(call) {
      if (call.args.length === 3) return [call.args[0], call.expect(1, StringType), call.expect(2, TimestampNTZType)];
      return [call.invoke("current_timezone"), call.args[0], call.expect(1, TimestampNTZType)];
    },
    returns: TimestampNTZType,
    kernel: () => (from: string, to: string, local: Int) =>
      checkedMicros(zoneOf(to).toLocal(zoneOf(from).toInstant(local))),
    display: (args) => `convert_timezone(${args.length === 2 ? "current_timezone(), " : ""}${args.join(", ")})`,
  }),
];
