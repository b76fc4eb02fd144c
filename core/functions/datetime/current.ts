import { dateOf } from "../../datetime/shift.js";
import { sessionZone } from "../../datetime/zone.js";
import type { Settings } from "../../settings.js";
import { type DataType, DateType, StringType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

function current(name: string, returns: DataType, read: (settings: Settings) => Value): FunctionDefinition {
  return scalar({ name, params: [], returns, kernel: (call) => () => read(call.settings) });
}

export const currentTime: readonly FunctionDefinition[] = [
  { ...current("current_timestamp", TimestampType, (settings) => settings.queryTime()), aliases: ["now"] },
  {
    ...current("current_date", DateType, (settings) => dateOf(settings.queryTime(), sessionZone(settings))),
    aliases: ["curdate"],
    display: () => "current_date()",
  },
  current("localtimestamp", TimestampNTZType, (settings) => sessionZone(settings).toLocal(settings.queryTime())),
  current("current_timezone", StringType, (settings) => settings.timeZone),
];
