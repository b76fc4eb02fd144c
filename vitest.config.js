import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js", "examples/**/*.test.js"],
    exclude: ["test/spark/**"],
    maxWorkers: 2,
    testTimeout: 60_000,
    isolate: false,
    // Tests import the built package as users do; Node must load it, because backends are loaded with require().
    server: { deps: { external: [/\/dist\//] } },
  },
});
