import { availableParallelism, totalmem } from "node:os";
import { invalidSetting, type Settings } from "../settings.js";

export const MEMORY_LIMIT = "sparklet.memory.limit";

/** The N of a `spark.master` of `local[N]`. A plain `local` is one thread, and any other master is one for each core. */
export function threadsOf(settings: Settings): number {
  const master = settings.get("spark.master") ?? "";
  const given = master === "local" ? "1" : /^local\[\s*(\d+)/.exec(master)?.[1];
  return given === undefined ? availableParallelism() : Math.max(1, Number(given));
}

/** In bytes. The default is three quarters of the machine's memory, or of the container's. */
export function memoryLimitOf(settings: Settings): number {
  const text = settings.get(MEMORY_LIMIT);
  if (text === undefined) return 0.75 * Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const [, count, unit = ""] = /^\s*(\d+(?:\.\d+)?)\s*([kmgt]?)b?\s*$/i.exec(text) ?? [];
  if (!(Number(count) > 0)) throw invalidSetting(MEMORY_LIMIT, text, "a size such as 512m or 8g");
  return Number(count) * 1024 ** ["", "k", "m", "g", "t"].indexOf(unit.toLowerCase());
}
