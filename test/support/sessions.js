import { SparkSession } from "sparklet";

export const LOCAL_BACKENDS = ["memory", "sqlite"];

export function newSession(backend = "memory", settings = {}) {
  const all = {
    "sparklet.backend": backend,
    "spark.sql.session.timeZone": "America/Los_Angeles",
    "sparklet.internal.checkPlans": "true",
    ...settings,
  };
  return Object.entries(all)
    .reduce((builder, [key, value]) => builder.config(key, value), SparkSession.builder())
    .create();
}

/** The error that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, but there was none.");
}
