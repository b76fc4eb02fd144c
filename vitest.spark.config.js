import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

export default defineConfig({
  test: {
    ...base.test,
    include: ["test/spark/**/*.test.js"],
    exclude: [],
    globalSetup: "test/spark/support/server.js",
    // One file reads the retail data while another waits on small queries, and the server has two cores.
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
