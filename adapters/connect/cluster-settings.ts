import type { Settings } from "../../core/settings.js";
import type { Client } from "./client.js";

/** Settings to fetch even when nobody has set them, since the cluster's defaults may not be ours. */
const FOLLOWED = [
  "spark.sql.ansi.enabled",
  "spark.sql.binaryOutputStyle",
  "spark.sql.caseSensitive",
  "spark.sql.decimalOperations.allowPrecisionLoss",
  "spark.sql.groupByAliases",
  "spark.sql.groupByOrdinal",
  "spark.sql.orderByOrdinal",
  "spark.sql.session.timeZone",
];

/** Whether a setting is the cluster's to keep. `spark.remote` is not: it can hold a token. */
export function isClusterSetting(key: string): boolean {
  return !key.startsWith("sparklet.") && !["spark.remote", "spark.master", "spark.app.name"].includes(key);
}

/** Sends a new session's settings. As in Spark's own clients, one that a running cluster cannot change is skipped. */
export function sendSettings(client: Client, settings: Settings): void {
  const implied: [string, string][] = settings.compat24 ? [["spark.sql.ansi.enabled", String(settings.ansi)]] : [];
  const pairs = [...settings.entries(), ...implied]
    .filter(([key]) => isClusterSetting(key))
    .map(([key, value]) => ({ key, value }));
  client.call("Config", { operation: { set: { pairs, silent: true } } });
}

export function sendSetting(client: Client, key: string, value: string | undefined): void {
  client.call("Config", {
    operation: value === undefined ? { unset: { keys: [key] } } : { set: { pairs: [{ key, value }] } },
  });
}

export function fetchSettings(client: Client, keys: readonly string[]): Map<string, string | undefined> {
  const { pairs = [] } = client.call("Config", { operation: { get: { keys } } });
  return new Map(pairs.map(({ key, value }) => [key, value]));
}

export function fetchGivenSettings(client: Client): [string, string][] {
  const { pairs = [] } = client.call("Config", { operation: { getAll: {} } });
  return pairs.map(({ key, value = "" }) => [key, value]);
}

/** The settings with the cluster's own for SQL, which this process must follow to print and to compute as it does. */
export function following(client: Client, settings: Settings): Settings {
  const cleared = [...settings.entries().keys()].map((key) => [key, undefined] as const);
  const current = new Map([...cleared, ...fetchGivenSettings(client), ...fetchSettings(client, FOLLOWED)]);
  return [...current]
    .filter(([key]) => key.startsWith("spark.sql."))
    .reduce((all, [key, value]) => all.with(key, value), settings);
}
