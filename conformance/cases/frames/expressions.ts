import * as F from "../../../functions.js";
import type { Topic } from "../../probes.js";

const { col, lit, when } = F;
const [id, name, age, pay, s] = ["id", "name", "age", "pay", "s"].map(col);

const COERCION: Topic["probes"] = {
  "CASE widens past its first branch": ({ staff }) =>
    staff.select(
      when(id.equalTo(1), 1)
        .when(id.equalTo(2), 2.5)
        .otherwise(2 ** 40),
    ),
  "CASE of a number and a string": ({ staff }) => staff.select(when(id.equalTo(1), 1).otherwise("2")),
  "CASE of null and a decimal": ({ holes }) =>
    holes.select(when(col("b"), null).when(col("i").gt(1), col("i")).otherwise(col("dec"))),
  "CASE without a common type": ({ staff }) => staff.select(when(id.equalTo(1), 1).otherwise(true)),
  "a date joined to a string": ({ spark }) =>
    spark
      .sql("SELECT date'2024-01-05' d")
      .join(spark.sql("VALUES ('2024-01-05'), ('2024-1-5'), ('2024-01-06') t(d)"), "d"),
  "a date joined to bad text": ({ spark }) =>
    spark
      .sql("SELECT date'2024-01-05' d")
      .join(spark.sql("VALUES ('2024-01-05 10:00'), ('soon') t(s)"), col("d").equalTo(s), "right"),
  "a bad cast": ({ holes }) => holes.select(s.cast("int")),
  "a bad date": ({ holes }) => holes.select(s.cast("date"), F.to_date(lit("2023-02-30")), F.to_timestamp(s, "yyyy-MM")),
  "a division by zero": ({ staff }) => staff.select(id.divide(0), id.mod(0)),
  overflow: ({ staff }) => staff.select(id.plus(2147483647), id.multiply(100).cast("byte")),
  "an index out of range": ({ nested }) => nested.select(col("arr").getItem(1)),
  "a union of a number and a string": ({ left }) => left.select("id").union(left.select(lit("7"))),
  "array functions given null": ({ nested }) =>
    nested.select(
      F.size("arr"),
      F.array_contains("arr", 1),
      F.sort_array("arr"),
      F.array_max("arr"),
      F.array_join("arr", "-"),
      F.array_union("arr", "arr"),
      F.concat("arr", "arr"),
      F.array_position("arr", 2),
      F.array_distinct("arr"),
      F.slice("arr", 1, 1),
      F.map_keys("m"),
    ),
  "array functions given a null element": ({ staff }) =>
    staff.select(
      F.array_contains(F.array(age, id), 41),
      F.array_remove(F.array(age), age),
      F.arrays_overlap(F.array(age), F.array(id)),
    ),
};

export const EXPRESSIONS: Record<string, Topic> = {
  column: {
    probes: {
      arithmetic: ({ staff }) =>
        staff.select(age.plus(1), age.minus(pay), id.multiply(1.5), id.divide(2), id.mod(2), F.negate(id)),
      comparisons: ({ staff }) =>
        staff.select(age.equalTo(41), age.notEqual(41), age.gt(30), age.geq(30), age.lt(30), age.leq(30)),
      eqNullSafe: ({ staff }) => staff.select(age.eqNullSafe(null), age.eqNullSafe(41), age.equalTo(null)),
      logic: ({ holes }) => holes.select(col("b").and(col("i").gt(1)), col("b").or(true), F.not(col("b"))),
      between: ({ staff }) => staff.select(age.between(26, 41), name.between("B", "D")),
      bits: ({ staff }) => staff.select(age.bitwiseAND(12), age.bitwiseOR(id), id.bitwiseXOR(3), F.bitwise_not(id)),
      nulls: ({ holes }) => holes.select(col("d").isNull(), col("d").isNotNull(), col("d").isNaN()),
      isin: ({ staff }) =>
        staff.select(
          age.isin(25, 30),
          age.isin([41, null]),
          name.isInCollection(new Set(["Cy"])),
          id.isin(col("boss"), 1),
        ),
      "isin of nothing": ({ staff }) => staff.select(age.isin(), id.isin([])),
      patterns: ({ staff }) => staff.select(name.like("_o%"), name.ilike("a%"), name.rlike("^[CD]")),
      strings: ({ staff }) =>
        staff.select(
          name.contains("n"),
          name.startsWith("B"),
          name.endsWith(lit("y")),
          name.substr(2, 5),
          name.substr(id, lit(1)),
        ),
      access: ({ nested }) =>
        nested.select(
          s.getField("b").getField("c"),
          s.getItem("a"),
          col("m").getItem("k"),
          col("m").apply("z"),
          col("m.k"),
        ),
      getItem: ({ nested }) => nested.where("id < 3").select(col("arr").getItem(0), col("arr").apply(id.minus(1))),
      "getField of a missing field": ({ nested }) => nested.select(s.getField("z")),
      withField: ({ nested }) => nested.select(s.withField("a", lit("new")).withField("b.e", id).as("s")),
      "withField's name": ({ nested }) => nested.select(s.withField("z", id), s.dropFields("a")),
      dropFields: ({ nested }) => nested.select(s.dropFields("b.c", "nope").as("s")),
      "dropFields of all": ({ nested }) => nested.select(s.dropFields("a", "b")),
      when: ({ staff }) =>
        staff.select(when(age.gt(40), "old").when(age.gt(26), "mid"), when(id.gt(1), id).otherwise(0)),
      "when with a certain branch": ({ left }) => left.select(when(id.gt(1), 1).when(lit(true), 2)),
      casts: ({ staff }) =>
        staff.select(pay.cast("int"), id.cast("decimal(5,2)").as("d"), id.plus(1).cast("string"), name.try_cast("int")),
      "names of casts": ({ nested }) =>
        nested.select(id.cast("long").cast("string"), col("s.a").cast("long"), id.as("a").cast("long")),
      aliases: ({ left }) => left.select(id.as("a").alias("b"), id.name("c").plus(1), F.struct(id.as("f"), id.plus(1))),
      literals: ({ spark }) =>
        spark
          .range(1)
          .select(
            lit(1),
            lit(2 ** 40),
            lit(1.5),
            lit("a'b"),
            lit(true),
            lit(null),
            lit(new Date(0)),
            lit(new Uint8Array([65])),
          ),
      "nested literals": ({ spark }) =>
        spark.range(1).select(lit([1, null]), lit(new Map([["k", 1.5]])), lit({ a: "x" })),
      "sort orders": ({ staff }) =>
        [
          age.asc(),
          age.desc(),
          age.asc_nulls_first(),
          age.asc_nulls_last(),
          age.desc_nulls_first(),
          age.desc_nulls_last(),
        ].map((key) => staff.orderBy(key, id).select(id).toHiveStrings().join("")),
      transform: ({ left }) => left.select(id.transform((column) => column.plus(1))),
      "a condition that is no boolean": ({ left }) => left.where(id),
    },
  },
  "ansi-on": { probes: COERCION },
  "ansi-off": { settings: { "spark.sql.ansi.enabled": "false" }, probes: COERCION },
};
