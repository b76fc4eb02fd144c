import { notImplemented } from "../errors.js";
import type { Settings } from "../settings.js";

const REFERENCE = /\$\{(?:(\w+?):)?(\S+?)\}/g;
const SETTING_PREFIXES = [undefined, "spark", "sparkconf", "hivevar", "hiveconf"];

/** Spark replaces `${name}` by that setting, or by nothing, before it parses, and so inside string literals too. */
export function substituteVariables(sql: string, settings: Settings): string {
  if (!sql.includes("${") || !settings.flag("spark.sql.variable.substitute", true)) return sql;
  return sql.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
    if (prefix === "env" || prefix === "system") {
      throw notImplemented(`reading the environment in SQL, as ${reference} would`, "Pass the value as a parameter.");
    }
    // A connection string can hold a token.
    return SETTING_PREFIXES.includes(prefix) ? (name === "spark.remote" ? "" : (settings.get(name) ?? "")) : reference;
  });
}
