import * as F from "../../../functions.js";
import type { Frames } from "../../fixtures/frames.js";
import { refused, type Topic } from "../../probes.js";

const { col, lit } = F;

const TYPES = ["inner", "cross", "left", "right_outer", "full", "leftsemi", "anti"];

const forEachType = (name: string, join: (frames: Frames, how: string) => unknown) =>
  Object.fromEntries(TYPES.map((how) => [`${how} ${name}`, (frames: Frames) => join(frames, how)]));

const sameId = ({ left, right }: Frames) => left.col("id").equalTo(right.col("id"));
const onId = (frames: Frames, how?: string) => frames.left.join(frames.right, sameId(frames), how);

export const JOINS: Record<string, Topic> = {
  "join-forms": {
    probes: {
      ...forEachType("on a name", ({ left, right }, how) => left.join(right, "id", how)),
      ...forEachType("on a condition", onId),
      "on several names": ({ repeats }) =>
        repeats.distinct().join(repeats.withColumn("z", lit(1)), ["v", "K"], "outer"),
      "on several conditions": (t) => t.left.join(t.right, [sameId(t), col("m").gt(300)], "left"),
      "on an inequality": ({ left, right }) => left.as("l").join(right.as("r"), F.expr("l.id > r.id"), "full"),
      "on nulls": ({ repeats }) =>
        repeats
          .distinct()
          .as("a")
          .join(repeats.as("b"), col("a.v").eqNullSafe(col("b.v"))),
      "on nothing": ({ left, right }) => [
        left.join(right).count(),
        left.crossJoin(right).count(),
        left.join(right.limit(0), undefined, "left").count(),
      ],
      "on a name of two types": ({ left, staff }) =>
        left.join(staff.select(col("boss").cast("long").as("id")), "id", "full"),
      "on a name that one side lacks": ({ left, right }) => left.join(right, "n"),
      "on a number": ({ left, right }) => left.join(right, col("n")),
    },
  },
  "join-identity": {
    probes: {
      "the key of a full join": ({ left, right }) =>
        left.join(right, "id", "full").select("id", left.col("id"), right.col("id")),
      "the key of a right join": ({ left, right }) => left.join(right, "id", "right").select("id", left.col("id")),
      "the hidden key in a filter": ({ left, right }) => left.join(right, "id", "left").where(right.col("id").isNull()),
      "the hidden key after a filter": ({ left, right }) =>
        left.join(right, "id", "left").where("n > 0").select(right.col("id")),
      "the hidden key by its alias": ({ left, right }) =>
        left.as("l").join(right.as("r"), "id", "full").select("l.id", "r.*"),
      "the hidden key after withColumn": ({ left, right }) =>
        left.join(right, "id", "left").withColumn("z", lit(1)).select(right.col("id")),
      "the hidden key after drop and rename": ({ left, right }) =>
        left.join(right, "id", "left").drop("x").withColumnRenamed("n", "k").select(right.col("id")),
      "the key of two full joins": ({ left, right, staff }) =>
        left.join(right, "id", "full").join(staff, "id", "full").select("id"),
      "withColumn on the key": ({ left, right }) => left.join(right, "id", "full").withColumn("id", col("id").plus(1)),
      "withColumn on both keys": (t) => onId(t).withColumn("id", t.right.col("m")),
      "a rename of both sides": (t) => onId(t).withColumnRenamed("x", "y"),
      "drop of one side's column": (t) => onId(t).drop(t.left.col("x")).drop(t.right.col("id")),
      "drop by name": (t) => onId(t).drop("x"),
      "drop of an ambiguous column": (t) => onId(t).drop(col("x")),
      "drop by alias": ({ left, right }) => left.as("l").join(right.as("r"), "id").drop(col("r.x")).drop("l.x"),
      "drop of the hidden key": ({ left, right }) => left.join(right, "id").drop(right.col("id")),
      "drop of the merged key": ({ left, right }) => left.join(right, "id").drop(left.col("id")),
      "an ambiguous name": (t) => onId(t).select("x"),
      "one side's star": (t) => onId(t, "left").select(t.right.col("*"), t.left.col("x")),
      "one side's star after a join on a name": ({ left, right }) =>
        left.join(right, "id", "left").select(right.col("*")),
      "a stranger": ({ left, right }) => left.select(right.col("x")),
      "the right of a semi join": refused((t) => onId(t, "semi").select(t.right.col("x"))),
      "a group by one side": (t) =>
        onId(t)
          .groupBy(t.left.col("x"))
          .agg(F.max(t.right.col("x")))
          .orderBy(t.left.col("x")),
      "na.fill of both sides": (t) => onId(t, "full").na.fill("?").na.fill(0),
      "distinct with both sides": (t) => onId(t).distinct().select(t.right.col("x")),
    },
  },
  "self-joins": {
    probes: {
      "on a name": ({ left }) => left.join(left, "id"),
      "with aliases": ({ staff }) =>
        staff
          .as("e")
          .join(staff.as("b"), col("e.boss").equalTo(col("b.id")))
          .select("e.name", "b.name"),
      "with the aliases' own columns"({ staff }) {
        const [e, b] = [staff.as("e"), staff.as("b")];
        return e.join(b, e.col("boss").equalTo(b.col("id")), "left").select(e.col("name"), b.col("name"));
      },
      "on two of its columns": ({ staff }) => staff.join(staff, staff.col("boss").equalTo(staff.col("id"))),
      "a column afterwards": ({ left }) => left.join(left, "id").select(left.col("x")),
      "with a filter of itself"({ left }) {
        const some = left.where("id > 1");
        return left.join(some, left.col("id").lt(some.col("id"))).select(some.col("x"));
      },
      "the source's column afterwards": ({ left }) => left.join(left.where("id > 1"), "id").select(left.col("x")),
      "a filter with itself"({ left }) {
        const some = left.where("id > 1");
        return some.join(left, left.col("id").lt(some.col("id"))).drop(some.col("x"));
      },
      "with its own aggregate"({ staff }) {
        const most = staff.groupBy("team").agg(F.max("pay").as("most"));
        return staff
          .join(most, staff.col("team").equalTo(most.col("team")))
          .select(staff.col("name"), most.col("team"), "most");
      },
      "its star beside its own aggregate"({ left }) {
        const counts = left.groupBy("id").count();
        return left.join(counts, left.col("id").equalTo(counts.col("id"))).select(left.col("*"), counts.col("count"));
      },
      "with a changed column"({ left }) {
        const next = left.withColumn("id", col("id").plus(1));
        return left.join(next, left.col("id").equalTo(next.col("id"))).select(left.col("id"), next.col("n"));
      },
      "two filters, by their source": ({ left }) =>
        left.where("id = 1").crossJoin(left.where("id = 2")).select(left.col("x")),
      "three times": ({ left }) => left.join(left.select("id", "x"), "id").join(left.select("id", "n"), "id"),
    },
  },
  "join-with": {
    probes: {
      inner: (t) => t.left.joinWith(t.right, sameId(t)),
      full: (t) => t.left.joinWith(t.right, sameId(t), "full"),
      values: (t) => t.left.joinWith(t.right, sameId(t), "left").orderBy("_1.id", "_2.m").take(2),
      semi: (t) => t.left.joinWith(t.right, sameId(t), "semi"),
      "with itself": ({ left }) => left.as("a").joinWith(left.as("b"), col("a.id").equalTo(col("b.id").plus(1))),
      "single values"({ left, right }) {
        const texts = left.toJSON().limit(1);
        return texts.joinWith(right, right.col("id").gt(3));
      },
    },
  },
  subqueries: {
    probes: {
      scalar: ({ left, right }) => left.select("id", right.select(F.max("m")).scalar()),
      "scalar of several rows": ({ left, right }) => left.select(right.select("m").scalar()),
      "scalar of several columns": ({ left, right }) => left.select(right.scalar()),
      "scalar of itself": ({ left }) => left.where(col("n").gt(left.select(F.avg("n")).scalar())),
      correlated: ({ left, right }) =>
        left.as("l").withColumn(
          "total",
          right
            .where(col("id").equalTo(col("l.id").outer()))
            .select(F.sum("m"))
            .scalar(),
        ),
      "correlated with itself": ({ staff }) =>
        staff.as("a").where(
          col("pay").geq(
            staff
              .where(col("team").equalTo(col("a.team").outer()))
              .groupBy()
              .agg(F.max("pay"))
              .scalar(),
          ),
        ),
      exists: ({ left, right }) =>
        left.where(F.not(right.where(col("m").equalTo(col("n").outer().multiply(10))).exists())),
      "correlated, under JavaScript": [
        ({ left, right }) =>
          left
            .where(right.where(col("m").equalTo(col("n").outer().multiply(10))).exists())
            .filter((row) => row.get("id") > 2),
        ({ left }) => left.where("id > 2"),
      ],
      "correlated with a cached Dataset"({ left, right }) {
        const kept = right.select("m").cache();
        const rows = left.where(kept.where(col("m").equalTo(col("n").outer().multiply(10))).exists()).toHiveStrings();
        kept.unpersist();
        return rows.sort();
      },
      isin: ({ left, right }) => left.where(col("id").isin(right.select("id"))),
      "isin of a struct": ({ left, right }) => left.where(F.struct("id", F.upper("x")).isin(right.select("id", "x"))),
      "an outer column that nothing has": ({ left }) => left.where(col("nope").outer().gt(1)).count(),
      lateralJoin: ({ left, right }) =>
        left.lateralJoin(right.where(col("m").gt(col("n").outer().multiply(15))).select("m"), "left"),
      "lateralJoin on a condition": ({ left, spark }) =>
        left.lateralJoin(spark.range(2).select(col("n").outer().plus(col("id")).as("z")), col("z").gt(20)),
      "lateralJoin with a table function": ({ nested, spark }) =>
        nested.lateralJoin(spark.tvf.posexplode(col("arr").outer())).select("id", "pos", "col"),
      tvf: ({ spark }) => spark.tvf.explode(F.array(lit(1), lit(2))).crossJoin(spark.tvf.stack(lit(1), lit("a"))),
    },
  },
};
