import { existsSync } from "node:fs";
import Module, { createRequire, register } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compile, findSyntaxError, isCommonJs, OWN_PACKAGE, typeScriptCandidates } from "./compile.js";
import { placesOf } from "./places.js";

/** Node 20 has no public hooks for require(), so every TypeScript loader uses these. */
interface CommonJsLoader {
  _resolveFilename(request: string, parent: NodeJS.Module | null, ...rest: unknown[]): string;
}

interface CompilingModule extends NodeJS.Module {
  _compile(code: string, path: string): void;
}

/** Runs a TypeScript or JavaScript file as Node would, with this copy of `sparklet` importable from it. */
export async function runScript(path: string): Promise<void> {
  process.setSourceMapsEnabled(true);
  register("./cli/module-hooks.js", import.meta.resolve("sparklet"));
  try {
    if (isCommonJs(path, compile(path))) Module.runMain(path);
    else await import(pathToFileURL(path).href);
  } catch (error) {
    const unplaced = error instanceof SyntaxError && placesOf(error).length === 0;
    throw (unplaced && findSyntaxError(path)) || error;
  }
}

/** Lets require() load TypeScript, and find this copy of `sparklet` from anywhere. */
export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, ...rest) => {
    if (OWN_PACKAGE.test(request)) return fileURLToPath(import.meta.resolve(request));
    try {
      return resolveFilename(request, parent, ...rest);
    } catch (error) {
      const folder = dirname(parent?.filename ?? "");
      const found = typeScriptCandidates(request).find((name) => existsSync(resolve(folder, name)));
      if (found === undefined) throw error;
      return resolveFilename(found, parent, ...rest);
    }
  };
  const { extensions } = createRequire(import.meta.url);
  for (const extension of [".ts", ".cts", ".mts"]) {
    extensions[extension] = (module, path) => (module as CompilingModule)._compile(compile(path, "cjs"), path);
  }
}
