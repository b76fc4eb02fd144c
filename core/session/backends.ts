import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Backend, BackendFactory } from "../backend.js";
import { messageOf, SparkError } from "../errors.js";
import type { Settings } from "../settings.js";

let bundled: ReadonlyMap<string, BackendFactory> = new Map();

/** The package's entry point says here which backends it ships, so that core need not import them. */
export function setBundledBackends(factories: Readonly<Record<string, BackendFactory>>): void {
  bundled = new Map(Object.entries(factories));
}

export function isBackend(value: unknown): value is Backend {
  const { name, execute, explain } = Object(value);
  return typeof name === "string" && typeof execute === "function" && typeof explain === "function";
}

/** Finds a backend by its name or its module's specifier. A module is only loaded when the factory is called. */
export function backendFactory(name: string): BackendFactory {
  const factory = bundled.get(name);
  if (factory) return factory;
  const require = createRequire(join(process.cwd(), "index.js"));
  let path: string;
  try {
    path = require.resolve(name.startsWith("file:") ? fileURLToPath(name) : name);
  } catch {
    throw badBackend(`There is no backend '${name}'. Use ${[...bundled.keys()].join(", ")}, or the path of a module.`);
  }
  return (settings: Settings) => {
    let backend: unknown;
    try {
      backend = require(path).createBackend?.(settings);
    } catch (error) {
      throw badBackend(`The backend '${name}' failed to load: ${messageOf(error)}`, error);
    }
    if (isBackend(backend)) return backend;
    throw badBackend(
      `The module '${name}' must export createBackend(), returning an object with name, execute and explain.`,
    );
  };
}

function badBackend(message: string, cause?: unknown): SparkError {
  return new SparkError("INVALID_CONF_VALUE.BACKEND", message, cause === undefined ? undefined : { cause });
}
