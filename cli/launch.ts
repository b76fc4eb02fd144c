import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { InferredOptionTypes } from "yargs";
import { setLaunchSettings } from "../core/api/launch.js";
import { requireFile, UsageError } from "./failure.js";
import { hookRequire } from "./scripts/load.js";

/** The options that every command takes. */
export const SHARED_OPTIONS = {
  backend: {
    type: "string",
    array: true,
    requiresArg: true,
    describe: "memory, sqlite, connect, or a module that exports createBackend",
  },
  conf: { type: "string", array: true, requiresArg: true, describe: "A setting, as key=value" },
  "properties-file": {
    type: "string",
    requiresArg: true,
    coerce: once<string>("properties-file"),
    describe: "A file of settings, in the form of spark-defaults.conf",
  },
} as const;

export type SharedArguments = InferredOptionTypes<typeof SHARED_OPTIONS>;

/** Refuses a repeat of an option that takes one value, which yargs would turn into an array. */
export function once<T extends string>(option: string): (value: T | T[]) => T {
  return (value) => {
    if (Array.isArray(value)) throw new UsageError(`Give --${option} only once.`);
    return value;
  };
}

/** Hands the command line's settings to every session that this process builds. A backend may be TypeScript. */
export function applySettings({ backend = [], conf = [], "properties-file": path }: SharedArguments): void {
  if (backend.length > 1) throw new UsageError("Give --backend only once. Only `conformance` takes several.");
  const flags = new Map(conf.map((text) => splitPair(text, "--conf", "key=value")));
  if (backend.length > 0) flags.set("sparklet.backend", backend[0]);
  hookRequire();
  setLaunchSettings({ flags, file: path === undefined ? new Map() : readProperties(path) });
}

export function splitPair(text: string, option: string, form: string): [string, string] {
  const at = text.indexOf("=");
  if (at <= 0) throw new UsageError(`${option} takes ${form}, not '${text}'.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

/** The arguments after the command's name that are not its options. */
export function operandsOf(argv: { _: (string | number)[] }): string[] {
  return argv._.slice(1).map(String);
}

function readProperties(path: string): Map<string, string> {
  requireFile(path, "properties file");
  const { parseLines }: typeof import("dot-properties") = createRequire(import.meta.url)("dot-properties");
  const lines = parseLines(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  return new Map(lines.filter((line) => Array.isArray(line)).map(([key, value]) => [key, value.trim()]));
}
