import { SparkError } from "../errors.js";
import { isBackend } from "../session/backends.js";
import type { Engine } from "../session/engine.js";
import { type ConfigValue, settingText } from "./builder.js";

/** `spark.conf`. A change applies to the DataFrames made after it. */
export class RuntimeConfig {
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Changes a setting. */
  set(key: string, value: ConfigValue): void {
    if (key === "sparklet.backend" && isBackend(value)) this.#engine.configure(key, value.name, value);
    else this.#engine.configure(key, settingText(key, value));
  }

  /** A setting's value. One that is not set gives `fallback`, then its default, and failing both it throws. */
  get(key: string, fallback?: string): string {
    const value = fallback === undefined ? this.getOption(key) : (this.getAll().get(key) ?? fallback);
    if (value !== undefined) return value;
    throw new SparkError("SQL_CONF_NOT_FOUND", `The setting ${key} has no value.`);
  }

  /** A setting's value or default, if it has either. */
  getOption(key: string): string | undefined {
    const value = this.#engine.setting(key);
    return value && shown(key, value);
  }

  /** The settings that have been set. */
  getAll(): Map<string, string> {
    return new Map([...this.#engine.givenSettings()].map(([key, value]) => [key, shown(key, value)]));
  }

  /** Returns a setting to its default. */
  unset(key: string): void {
    this.#engine.configure(key, undefined);
  }
}

/** Only the address of a connection string is given back, since its parameters can hold a token. */
function shown(key: string, value: string): string {
  if (key !== "spark.remote") return value;
  const [, address, parameters] = /^(sc:\/\/[\w.:[\]-]+\/?)(;.*)?$/.exec(value) ?? [];
  return address ? `${address}${parameters ? ";***" : ""}` : "***";
}
