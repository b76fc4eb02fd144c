import { threadsOf } from "../../core/session/resources.js";
import type { Settings } from "../../core/settings.js";

/** What decides how a plan runs. The number of threads changes neither the rows nor their order. */
export interface Tuning {
  /** From so many rows on, an operator takes the ways that cost something to set up. Tests lower it. */
  readonly bulkRows: number;
  /** Tests set this many ms to wait for each worker, even for one that has not begun. Otherwise it is 0. */
  readonly insistence: number;
  threads(): number;
}

/** One of `count` parts of an operator's work, counted from 0. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Share = { index: 0, count: 1 };

export function tuningOf(settings: Settings): Tuning {
  return {
    bulkRows: settings.integer("sparklet.internal.bulkRows", 2 ** 17),
    insistence: settings.integer("sparklet.internal.awaitWorkers", 0),
    threads: () => threadsOf(settings),
  };
}
