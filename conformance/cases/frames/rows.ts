import * as F from "../../../functions.js";
import type { Topic } from "../../probes.js";

const { col, lit } = F;

export const ROWS: Record<string, Topic> = {
  "set-operations": {
    probes: {
      union: ({ left, right }) => left.union(right),
      "union widens": ({ left, staff }) => left.select("id", "n").unionAll(staff.select("age", "pay")),
      "union of unlike widths": ({ left, staff }) => left.union(staff),
      "union of unlike types": ({ left, nested }) => left.select("id").union(nested.select("arr")),
      "the second side's column": ({ left, right }) => left.union(right).select(right.col("m")),
      unionByName: ({ left }) => left.unionByName(left.select("N", "x", "id")),
      "unionByName with a missing column": ({ left, right }) => left.unionByName(right),
      "unionByName with an extra column": ({ left }) => left.drop("n").unionByName(left),
      "unionByName fills": ({ left, right }) => left.unionByName(right, true),
      "unionByName fills fields": ({ left }) =>
        left.select(F.struct("id", "x").as("s")).unionByName(left.select(F.struct("n", "id").as("s")), true),
      "unionByName with a name twice": ({ left }) => left.select("id", "id").unionByName(left.select("id", "n")),
      intersect: ({ repeats }) => repeats.intersect(repeats.where("v IS DISTINCT FROM 'b'")),
      intersectAll: ({ repeats }) => repeats.intersectAll(repeats.union(repeats).where("k = 2")),
      except: ({ repeats }) => repeats.except(repeats.where("v = 'b'")),
      exceptAll: ({ repeats }) => repeats.exceptAll(repeats.distinct()),
      distinct: ({ repeats }) => repeats.distinct(),
      "distinct maps": ({ nested }) => nested.distinct(),
      dropDuplicates: ({ repeats }) => repeats.where("v IS DISTINCT FROM 'b'").dropDuplicates(["K"]),
    },
  },
  actions: {
    probes: {
      head: ({ left }) => [left.head(), left.head(2), left.first()],
      take: ({ left }) => [left.take(0), left.take(9)],
      "take of a negative number": ({ left }) => left.take(-1),
      tail: ({ left }) => [left.tail(2), left.orderBy(F.desc("id")).tail(1), left.tail(0)],
      isEmpty: ({ left }) => [left.isEmpty(), left.where("id > 9").isEmpty(), left.select().isEmpty()],
      count: ({ repeats }) => [repeats.count(), repeats.distinct().count(), repeats.select().count()],
      offset: ({ staff }) => [
        staff.orderBy("id").offset(3).count(),
        staff.orderBy("id").limit(3).offset(1).limit(1).collect(),
      ],
      "a negative offset": ({ left }) => left.offset(-1),
      foreach({ left }) {
        const seen: string[] = [];
        left.foreach((row) => seen.push(row.getString("x")));
        return seen;
      },
      "a sort by a number": ({ left }) => left.orderBy(lit(3).desc()).toHiveStrings(),
      "a sort by a map": ({ nested }) => nested.orderBy("m"),
      "a filter on a column left out": ({ left }) => left.select("x").where(col("n").gt(10)),
      "a filter past an alias": ({ left }) => left.select("x").as("l").where("n > 10"),
    },
  },
  sampling: {
    probes: {
      sample: ({ spark }) => spark.range(0, 40, 1, 1).sample(0.25, 7),
      "sample of all and of none": ({ left }) => [left.sample(1).count(), left.sample(0).count()],
      "sample, then a filter": ({ spark }) => spark.range(0, 40, 1, 1).sample(false, 0.5, -3).where("id > 25"),
      "sample with replacement": ({ spark }) => spark.range(0, 12, 1, 1).sample(true, 1.5, 42),
      "many draws with replacement": ({ spark }) =>
        spark
          .range(0, 3000, 1, 1)
          .sample({ withReplacement: true, fraction: 0.3, seed: -(2n ** 62n) })
          .agg(F.sum("id"), F.count("*")),
      randomSplit: ({ spark }) =>
        spark
          .range(20, 0, -1, 1)
          .randomSplit([1, 2, 1], 11)
          .map((part) => part.toHiveStrings().join(" ")),
      sampleBy: ({ spark }) =>
        spark.range(0, 30, 1, 1).stat.sampleBy(
          col("id").mod(3),
          new Map([
            [0, 0.5],
            [1, 0.2],
          ]),
          5,
        ),
      "sampleBy strings and null": ({ staff }) =>
        staff.sampleBy(
          "team",
          new Map([
            ["dev", 1],
            [null, 1],
          ]),
          1,
        ),
      "sampleBy an object": ({ staff }) => staff.stat.sampleBy("team", { ops: 1 }),
    },
  },
  partitions: {
    probes: {
      repartition: ({ left }) => left.repartition(2).repartition(3, "x").repartition(col("id").mod(2)),
      "repartition by a column left out": ({ left }) => left.select("x").repartition(col("n")),
      "repartition by an unknown column": ({ left }) => left.repartition("nope"),
      repartitionByRange: ({ left }) => left.repartitionByRange(2, F.desc("n")).coalesce(1),
      "repartitionByRange of a map": ({ nested }) => nested.repartitionByRange("m"),
      sortWithinPartitions: ({ left }) => left.coalesce(1).sortWithinPartitions(F.desc("x")).toHiveStrings(),
      hints: ({ left, right }) => left.hint("repartition", 2).join(F.broadcast(right), "id").select(right.col("x")),
      localCheckpoint: ({ left }) => left.where("id > 1").localCheckpoint().localCheckpoint(false),
      cache({ left }) {
        const kept = left.where("id < 3");
        const levels = [kept.storageLevel, kept.cache().storageLevel];
        return [levels, kept.select(left.col("x")).collect(), kept.unpersist().is_cached];
      },
      inputFiles: ({ left }) => left.inputFiles(),
    },
  },
};
