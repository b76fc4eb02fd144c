// Node runs these on a thread of its own, for each `import` of a script that `sparklet run` starts.
import { existsSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { compile, isCommonJs, OWN_PACKAGE, TYPESCRIPT, typeScriptCandidates } from "./scripts/compile.js";

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  // Even where the script has a copy of its own, it must get the one that holds the command line's settings.
  if (OWN_PACKAGE.test(specifier)) return nextResolve(specifier, { ...context, parentURL: import.meta.url });
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    const found = typeScriptCandidates(specifier).find((name) => existsSync(new URL(name, context.parentURL)));
    if (found === undefined) throw error;
    return nextResolve(found, context);
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  const { protocol, pathname } = new URL(url);
  // The user's .js files go by their syntax too, whatever package.json happens to lie above them.
  const ambiguous = pathname.endsWith(".js") && context.format !== "module" && !pathname.includes("/node_modules/");
  if (protocol !== "file:" || !(ambiguous || TYPESCRIPT.test(pathname))) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const source = compile(path);
  // Given no source, Node hands the file to require().
  return { shortCircuit: true, ...(isCommonJs(path, source) ? { format: "commonjs" } : { format: "module", source }) };
};
