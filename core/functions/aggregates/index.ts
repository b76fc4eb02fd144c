import type { FunctionDefinition } from "../definition.js";
import { approximatePercentiles } from "./approximate-percentile.js";
import { averages } from "./average.js";
import { bitmaps } from "./bitmaps.js";
import { coMoments } from "./co-moments.js";
import { collectors } from "./collect.js";
import { counts } from "./count.js";
import { extremes } from "./extremes.js";
import { picks } from "./first-last.js";
import { groupings } from "./grouping.js";
import { histograms } from "./histogram.js";
import { approximateCounts } from "./hyper-log-log.js";
import { listings } from "./listagg.js";
import { logicals } from "./logical.js";
import { modes } from "./mode.js";
import { moments } from "./moments.js";
import { percentiles } from "./percentile.js";
import { sums } from "./sum.js";

export const aggregates: readonly FunctionDefinition[] = [
  ...counts,
  ...approximateCounts,
  ...sums,
  ...averages,
  ...extremes,
  ...picks,
  ...moments,
  ...coMoments,
  ...percentiles,
  ...approximatePercentiles,
  ...histograms,
  ...modes,
  ...collectors,
  ...listings,
  ...logicals,
  ...bitmaps,
  ...groupings,
];
