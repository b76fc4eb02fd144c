import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { TransformFailure } from "esbuild";
import { describePlace } from "./places.js";

export const TYPESCRIPT = /\.[cm]?ts$/;

/** Matches the package's name and its subpaths. */
export const OWN_PACKAGE = /^sparklet(?:\/|$)/;

/** Strips a file's types. It throws a SyntaxError that says where, for JavaScript too. */
export function compile(path: string, format?: "cjs"): string {
  const { transformSync }: typeof import("esbuild") = createRequire(import.meta.url)("esbuild");
  try {
    return transformSync(readFileSync(path, "utf8"), {
      loader: TYPESCRIPT.test(path) ? "ts" : "js",
      format,
      target: `node${process.versions.node}`,
      sourcefile: path,
      sourcemap: "inline",
      sourcesContent: false,
    }).code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first?.location) throw error;
    throw new SyntaxError(`${first.text}\n${describePlace(path, first.location.line, first.location.column + 1)}`);
  }
}

/** Goes by the extension, or else by whether the JavaScript has imports, exports or a top-level await. */
export function isCommonJs(path: string, code: string): boolean {
  if (/\.[cm][jt]s$/.test(path)) return /\.c.s$/.test(path);
  try {
    compileFunction(code.replace(/^#!.*/, ""), ["exports", "require", "module", "__filename", "__dirname"]);
    return true;
  } catch {
    return false;
  }
}

/** The TypeScript files that a relative import may mean, when no file has its exact name. */
export function typeScriptCandidates(specifier: string): string[] {
  if (!/^\.\.?(?:\/|$)/.test(specifier)) return [];
  if (/\.[cm]?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  return [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending);
}
