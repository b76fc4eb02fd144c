// Checks the two rules that keep backends interchangeable: core imports no adapter, and no adapter imports another.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

/** The imports of one source file that break a rule. `file` is relative to the project's root. */
export function brokenImports(file, source) {
  const home = file.startsWith("adapters/") ? file.split("/").slice(0, 2).join("/") : "core";
  const specifiers = [...source.matchAll(/(?:\bfrom|\bimport|\brequire)\s*\(?\s*"([^"]+)"/g)].map((match) => match[1]);
  return specifiers.filter((specifier) => {
    // The package's own entry points lead to every adapter.
    if (!specifier.startsWith(".")) return /^sparklet(\/|$)/.test(specifier);
    const target = posix.join(posix.dirname(file), specifier);
    return !target.startsWith("core/") && !target.startsWith(`${home}/`);
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = ["core", "adapters"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
  );
  const sources = files.filter((file) => file.endsWith(".ts"));
  const faults = sources.flatMap((file) =>
    brokenImports(file, readFileSync(file, "utf8")).map((to) => `${file} imports ${to}`),
  );
  console.log(faults.join("\n") || `The imports of ${sources.length} files follow the rules.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
