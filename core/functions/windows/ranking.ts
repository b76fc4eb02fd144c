import { literal } from "../../plan/build-expr.js";
import type { WindowCall, WindowFunction } from "../../plan/expr.js";
import type { RankingFunction, RowPosition } from "../../plan/kernels.js";
import { type DataType, DoubleType, IntegerType } from "../../types/data-type.js";
import { define } from "../signature.js";

/** The analyzer fills in the partitioning and the order from the OVER clause. */
export function windowCall(fn: WindowFunction, type: DataType, nullable: boolean): WindowCall {
  return { kind: "window", fn, partitionBy: [], orderBy: [], type, nullable };
}

function ranking(name: RankingFunction["name"], type: DataType, kernel: RankingFunction["kernel"]) {
  // The rank functions accept arguments and ignore them.
  const signature = name.endsWith("rank") ? { rest: "any" as const, display: () => `${name.toUpperCase()}()` } : {};
  return define("window", { name, params: [], ...signature }, () =>
    windowCall({ kind: "ranking", fn: { name, kernel } }, type, false),
  );
}

/** The first `size % buckets` buckets have one row more than the others. */
function bucketOf({ row, size }: RowPosition, buckets: number): number {
  const small = Math.floor(size / buckets);
  const larger = size % buckets;
  const inLarger = larger * (small + 1);
  return 1 + (row < inLarger ? Math.floor(row / (small + 1)) : larger + Math.floor((row - inLarger) / small));
}

const ntile = define("window", { name: "ntile", params: ["any"], defaults: [literal(1, IntegerType)] }, (call) => {
  const buckets = call.constant(0) as number;
  if (call.types[0].kind !== "integer") throw call.mismatch("UNEXPECTED_INPUT_TYPE", "the bucket count must be an INT");
  if (!(buckets > 0)) throw call.mismatch("VALUE_OUT_OF_RANGE", "the bucket count must be positive");
  const kernel = (position: RowPosition) => bucketOf(position, buckets);
  return windowCall({ kind: "ranking", fn: { name: "ntile", buckets, kernel } }, IntegerType, false);
});

export const rankings = [
  ranking("row_number", IntegerType, ({ row }) => row + 1),
  ranking("rank", IntegerType, ({ peerStart }) => peerStart + 1),
  ranking("dense_rank", IntegerType, ({ peerGroup }) => peerGroup + 1),
  ranking("percent_rank", DoubleType, ({ peerStart, size }) => (size > 1 ? peerStart / (size - 1) : 0)),
  ranking("cume_dist", DoubleType, ({ peerEnd, size }) => peerEnd / size),
  ntile,
];
