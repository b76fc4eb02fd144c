import * as F from "../../../functions.js";
import { Window, type WindowSpec } from "../../../index.js";
import type { Frames } from "../../fixtures/frames.js";
import type { Topic } from "../../probes.js";

const { unboundedPreceding, unboundedFollowing, currentRow } = Window;
const [byId, byAge] = [Window.orderBy("id"), Window.orderBy("age")];

/** Each row's id is its own bit, so the sum tells exactly which rows a frame covers. */
const covered =
  (window: WindowSpec) =>
  ({ staff }: Frames) =>
    staff.withColumn("bit", F.expr("shiftleft(1, id)")).select("id", F.sum("bit").over(window));

export const WINDOWS: Record<string, Topic> = {
  "window-frames": {
    probes: {
      "rows -1 to 0": covered(byId.rowsBetween(-1, 0)),
      "rows 1 to 2": covered(byId.rowsBetween(1, 2)),
      "rows -3 to -2": covered(byId.rowsBetween(-3, -2)),
      "rows up to here": covered(byId.rowsBetween(unboundedPreceding, currentRow)),
      "rows from here": covered(Window.rowsBetween(currentRow, unboundedFollowing).orderBy(F.desc("id"))),
      "rows in partitions": covered(Window.partitionBy("team").orderBy("id").rowsBetween(-1, 1)),
      "rows backwards": covered(byId.rowsBetween(1, -1)),
      "rows from the next to here": covered(byId.rowsBetween(1, 0)),
      "ties by default": covered(byAge),
      "a whole partition": covered(Window.partitionBy(["team"])),
      "range -5 to 11": covered(byAge.rangeBetween(-5, 11)),
      "range descending": covered(Window.rangeBetween(-11, currentRow).orderBy(F.desc_nulls_first("age"))),
      "range of doubles": covered(Window.orderBy("pay").rangeBetween(1, unboundedFollowing)),
      "range of strings": covered(Window.orderBy("name").rangeBetween(-1, 0)),
      "range of two keys": covered(Window.orderBy("age", "id").rangeBetween(-1, 0)),
      "range without an order": covered(Window.rangeBetween(-1, 0)),
      "range of dates": ({ events }) =>
        events.select(F.sum("v").over(Window.orderBy(F.to_date("at")).rangeBetween(-1, 0))),
      "all rows": ({ staff }) => staff.select(F.count("*").over(), F.max("age").over()),
    },
  },
  "window-functions": {
    probes: {
      ranks: ({ staff }) =>
        staff.select("id", ...[F.rank(), F.dense_rank(), F.percent_rank(), F.cume_dist()].map((fn) => fn.over(byAge))),
      positions: ({ staff }) => staff.select("id", F.row_number().over(byId), F.ntile(2).over(byId)),
      offsets: ({ staff }) =>
        staff.select(
          "id",
          F.lag("age").over(byId),
          F.lead("id", 2, 0).over(byId),
          F.nth_value("boss", 2, true).over(byId),
        ),
      "first and last": ({ staff }) =>
        staff.select("id", F.first("boss", true).over(byId), F.last("age").over(byId.rowsBetween(0, 1))),
      "over an aggregate": ({ staff }) =>
        staff.groupBy("team").agg(
          F.rank()
            .over(Window.orderBy(F.sum("pay")))
            .as("r"),
        ),
      "in an expression": ({ staff }) =>
        staff.withColumn("pay", F.col("pay").minus(F.avg("pay").over(Window.partitionBy("team")))),
      "without an order": ({ staff }) => staff.select(F.rank().over(Window.partitionBy("team"))),
      "without a window": ({ staff }) => staff.select(F.rank()),
      "a rank with a frame": ({ staff }) => staff.select(F.rank().over(byId.rowsBetween(-1, 0))),
      "in a filter": ({ staff }) => staff.where(F.rank().over(byId).equalTo(1)),
      "of a scalar": ({ staff }) => staff.select(F.abs("id").over(byId)),
      distinct: ({ staff }) => staff.select(F.countDistinct("age").over(byId)),
    },
  },
};
