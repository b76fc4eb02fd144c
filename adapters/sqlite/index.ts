import type { BackendFactory } from "../../core/backend.js";
import type { DatabaseFiles } from "../../core/catalog/store.js";
import { explainPlan } from "./explain.js";
import { Pool } from "./run/pool.js";
import { batchesOf } from "./run/run.js";
import { DatabaseFile } from "./store/file.js";
import { openJdbc } from "./store/jdbc.js";
import { FileStore } from "./store/store.js";

/** Runs plans as SQL inside SQLite. */
export const createBackend: BackendFactory = () => {
  const pool = new Pool();
  return {
    name: "sqlite",
    execute: (plan) => batchesOf(plan, pool),
    explain: (plan) => explainPlan(plan, pool),
    close: () => pool.close(),
  };
};

export const databaseFiles: DatabaseFiles = {
  openStore: (path, settings) => new FileStore(new DatabaseFile(path, settings)),
  openJdbc,
};
