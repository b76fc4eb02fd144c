import { formatterOf } from "../../casts/to-string.js";
import { SparkError } from "../../errors.js";
import { invalidSetting } from "../../settings.js";
import type { DataType } from "../../types/data-type.js";
import { containsType, isFloating } from "../../types/families.js";
import { type Key, keyOf } from "../../values/key.js";
import type { MapEntry, MapValue } from "../../values/value.js";
import type { CallSite } from "../call-site.js";

const POLICY = "spark.sql.mapKeyDedupPolicy";

/** Checks the key type, and returns what makes a map of entries by Spark's rules for null and repeated keys. */
export function mapBuilder(call: CallSite, keyType: DataType): (entries: Iterable<MapEntry>) => MapValue {
  if (containsType(keyType, ({ kind }) => kind === "map")) {
    throw call.mismatch("INVALID_MAP_KEY_TYPE", `a key cannot hold a map, as ${keyType.sql()} does`);
  }
  const { settings } = call;
  const policy = (settings.get(POLICY) ?? "EXCEPTION").toUpperCase();
  if (policy !== "LAST_WIN" && policy !== "EXCEPTION") throw invalidSetting(POLICY, policy, "EXCEPTION or LAST_WIN");
  const identify = keyOf(keyType);
  const dropsNegativeZero = isFloating(keyType);
  return (entries) => {
    const byKey = new Map<Key, MapEntry>();
    for (const entry of entries) {
      const [key, value] = entry;
      if (key === null) throw new SparkError("NULL_MAP_KEY", `A key in ${call.name} is NULL, which no map allows.`);
      const id = identify(key);
      if (policy === "EXCEPTION" && byKey.has(id)) {
        const shown = formatterOf(keyType, "cast", settings)(key);
        const message = `The key ${shown} occurs twice in ${call.name}. Set ${POLICY} to LAST_WIN to keep the later value.`;
        throw new SparkError("DUPLICATED_MAP_KEY", message);
      }
      byKey.set(id, dropsNegativeZero && key === 0 ? [0, value] : entry);
    }
    return [...byKey.values()];
  };
}
