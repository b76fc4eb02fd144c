import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Backend, BackendFactory } from "../backend.js";
import type { DatabaseFiles } from "../catalog/store.js";
import { internalError, messageOf, SparkError } from "../errors.js";
import type { Settings } from "../settings.js";
import type { Engine } from "./engine.js";

/** The backend that sends queries to a cluster unresolved, and so takes the place of the whole engine. */
export const CLUSTER_BACKEND = "connect";

export interface Bundled {
  readonly backends: Readonly<Record<string, BackendFactory>>;
  readonly clusterEngine: (settings: Settings) => Engine;
  readonly databaseFiles: () => DatabaseFiles;
}

let bundled: Bundled | undefined;

/** The package's entry point says here what it ships, so that core need not import it. */
export function setBundled(shipped: Bundled): void {
  bundled = shipped;
}

export function clusterEngine(settings: Settings): Engine | undefined {
  return settings.get("sparklet.backend") === CLUSTER_BACKEND ? bundled?.clusterEngine(settings) : undefined;
}

export function databaseFiles(): DatabaseFiles {
  if (bundled) return bundled.databaseFiles();
  throw internalError("The package's entry point has not been loaded.");
}

export function isBackend(value: unknown): value is Backend {
  const { name, execute, explain } = Object(value);
  return typeof name === "string" && typeof execute === "function" && typeof explain === "function";
}

/** Finds a backend by its name or its module's specifier. A module is only loaded when the factory is called. */
export function backendFactory(name: string): BackendFactory {
  const factories = bundled?.backends ?? {};
  if (Object.hasOwn(factories, name)) return factories[name];
  if (name === CLUSTER_BACKEND) {
    throw new SparkError(
      "CANNOT_MODIFY_STATIC_CONFIG",
      "A local session cannot move to a cluster. Create another session.",
    );
  }
  const require = createRequire(join(process.cwd(), "index.js"));
  let path: string;
  try {
    path = require.resolve(name.startsWith("file:") ? fileURLToPath(name) : name);
  } catch {
    throw badBackend(
      `There is no backend '${name}'. Use ${[...Object.keys(factories), CLUSTER_BACKEND].join(", ")}, or the path of a module.`,
    );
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
