import type { AggregateKernel } from "../../plan/kernels.js";
import { BooleanType, DoubleType, LongType } from "../../types/data-type.js";
import { aggregate } from "../define.js";

const COUNT: AggregateKernel<number> = {
  init: () => 0,
  update: (rows) => rows + 1,
  merge: (rows, later) => rows + later,
  finish: (rows) => rows,
};

const counter = { returns: LongType, nullable: false, kernel: () => COUNT };

export const counts = [
  aggregate({
    ...counter,
    name: "count",
    params: [],
    rest: "any",
    prepare(call) {
      if (call.args.length > 0 || call.settings.flag("spark.sql.legacy.allowParameterlessCount", false)) {
        return call.args;
      }
      throw call.error("WRONG_NUM_ARGS.WITH_SUGGESTION", "an argument is missing; write count(*) to count rows");
    },
    kernel: ({ args }) => (args.length === 0 ? { ...COUNT, update: () => 0 } : COUNT),
    primitive: ({ args }) => (args.length === 1 ? "count" : undefined),
  }),
  aggregate({
    ...counter,
    name: "count_if",
    params: [BooleanType],
    kernel: () => ({ ...COUNT, update: (rows: number, holds: boolean) => (holds ? rows + 1 : rows) }),
  }),
  aggregate({ ...counter, name: "regr_count", params: [DoubleType, DoubleType] }),
];
