import type { BackendFactory } from "../../core/backend.js";
import { compileProgram } from "./compile/plan.js";
import { explainProgram } from "./explain.js";
import { Pool } from "./run/pool.js";
import { batchesOf } from "./run/run.js";

/** Runs plans as SQL inside SQLite. */
export const createBackend: BackendFactory = (settings) => {
  const pool = new Pool(settings.get("sparklet.sqlite.path"));
  return {
    name: "sqlite",
    execute(plan) {
      const types = plan.output.map((column) => column.type);
      return batchesOf(compileProgram(plan), types, pool);
    },
    explain: (plan) => explainProgram(compileProgram(plan)),
    close: () => pool.close(),
  };
};
