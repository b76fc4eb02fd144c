import type { BackendFactory } from "../../core/backend.js";
import { memoryLimitOf } from "../../core/session/resources.js";
import { execute } from "./execute.js";
import { explain } from "./explain.js";
import { withinMemory } from "./memory-limit.js";
import { Pool } from "./threads/pool.js";
import { Team } from "./threads/team.js";
import { tuningOf } from "./tuning.js";
import { chunksOf } from "./vectors/select.js";

/** All sessions use the same workers. */
const pool = new Pool(new URL("threads/worker.js", import.meta.url));

/** The columnar engine, which runs plans in this process as compiled loops over typed arrays. */
export const createBackend: BackendFactory = () => ({
  name: "memory",
  execute(plan, settings) {
    const tuning = tuningOf(settings);
    const batches = execute(plan, { tuning, team: new Team(pool, tuning), tables: new Map() });
    // In chunks, so that the limit also covers what the caller makes of the rows.
    return withinMemory(chunksOf(batches), () => memoryLimitOf(settings));
  },
  explain,
});
