import type { FunctionDefinition } from "../definition.js";
import { averages } from "./average.js";
import { coMoments } from "./co-moments.js";
import { collectors } from "./collect.js";
import { counts } from "./count.js";
import { extremes } from "./extremes.js";
import { picks } from "./first-last.js";
import { groupings } from "./grouping.js";
import { logicals } from "./logical.js";
import { moments } from "./moments.js";
import { sums } from "./sum.js";

export const aggregates: readonly FunctionDefinition[] = [
  ...counts,
  ...sums,
  ...averages,
  ...extremes,
  ...picks,
  ...moments,
  ...coMoments,
  ...collectors,
  ...logicals,
  ...groupings,
];
