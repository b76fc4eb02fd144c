import type { BackendFactory } from "../../core/backend.js";
import { execute } from "./execute.js";
import { explain } from "./explain.js";

/** The columnar engine, which runs plans in this process as compiled loops over typed arrays. */
export const createBackend: BackendFactory = () => ({
  name: "memory",
  execute: (plan) => execute(plan),
  explain,
});
