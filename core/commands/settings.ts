import { temporalLiteral } from "../datetime/literals.js";
import { ParseException } from "../errors.js";
import type { Engine } from "../session/engine.js";
import { currentValue } from "../session/known-settings.js";
import type { Relation } from "../syntax/relation.js";
import type { ResetSetting, SetSetting, SetTimeZone } from "../syntax/statement.js";
import { output } from "./output.js";

export function set({ key, value }: SetSetting, engine: Engine): Relation {
  if (key !== undefined && value !== undefined) engine.configure(key, value);
  const keys = key === undefined ? [...engine.settings.entries().keys()].sort() : [key];
  // A connection string can hold a token.
  const shown = (name: string) =>
    /^spark\.remote$|secret|password|token/i.test(name) ? "*********(redacted)" : undefined;
  const rows = keys.map((name) => [name, shown(name) ?? currentValue(engine.settings, name) ?? "<undefined>"]);
  return output("key string not null, value string not null", rows);
}

export function reset({ key }: ResetSetting, engine: Engine): void {
  const keys = key === undefined ? [...engine.settings.entries().keys()] : [key];
  for (const name of keys) engine.configure(name, engine.initialSettings.get(name));
}

export function setTimeZone({ zone }: SetTimeZone, engine: Engine): Relation {
  const key = "spark.sql.session.timeZone";
  const value = typeof zone === "object" ? offsetText(zone, engine) : zone;
  engine.configure(key, value);
  return set({ kind: "set", key }, engine);
}

function offsetText(term: Exclude<SetTimeZone["zone"], string | undefined>, { settings }: Engine): string {
  const { type, value } = temporalLiteral(term, settings);
  const seconds = Math.abs(Number(value)) / 1e6;
  if (type.kind !== "dayTimeInterval" || !Number.isInteger(seconds) || seconds > 18 * 3600) {
    throw new ParseException(
      "INVALID_INTERVAL_FORMAT.TIMEZONE_INTERVAL_OUT_OF_RANGE",
      "A zone's offset is whole seconds, up to 18 hours.",
    );
  }
  const clock = new Date(seconds * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);
  return seconds === 0 ? "Z" : `${Number(value) < 0 ? "-" : "+"}${clock}`;
}
