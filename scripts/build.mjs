// Bundles the package, because Node takes longer to load hundreds of modules than to run a small query.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: [
    "index.ts",
    "functions.ts",
    "types.ts",
    "backend.ts",
    "testing.ts",
    "conformance/index.ts",
    "conformance/record.ts",
    "cli/main.ts",
    "adapters/connect/worker.ts",
    "adapters/memory/threads/worker.ts",
    "cli/module-hooks.ts",
    "cli/monitor/worker.ts",
    ...readdirSync("adapters").map((name) => `adapters/${name}/index.ts`),
  ],
  outdir: "dist",
  outbase: ".",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
});
