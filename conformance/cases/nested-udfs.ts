import * as F from "../../functions.js";
import { type Column, type DataFrame, Row, type SparkSession, udf } from "../../index.js";
import { ArrayType, IntegerType, MapType, StringType, StructType } from "../../types.js";
import type { Context, Example } from "../case.js";
import type { Expected } from "../checks.js";

const SECTION = "传递复杂数据类型 (UDFs over complex types)";

function people(spark: SparkSession): DataFrame {
  const person = (gender: string, salary: number, name: string[], counts: number[], codes: Record<string, string>) =>
    new Row(gender, salary, new Row(...name), counts, new Map(Object.entries(codes)));
  const rows = [
    person("M", 3000, ["James ", "", "Smith"], [1, 2], { 1: "a", 11: "aa" }),
    person("M", 4000, ["Michael ", "Rose", ""], [3, 2], { 2: "b", 22: "bb" }),
    person("M", 4000, ["Robert ", "", "Williams"], [1, 2], { 3: "c", 33: "cc" }),
    person("F", 4000, ["Maria ", "Anne", "Jones"], [3, 3], { 4: "d", 44: "dd" }),
    person("F", -1, ["Jen", "Mary", "Brown"], [5, 2], { 5: "e" }),
  ];
  const name = new StructType().add("firstname", StringType).add("middlename", StringType).add("lastname", StringType);
  const schema = new StructType()
    .add("gender", StringType)
    .add("salary", IntegerType)
    .add("f_struct", name)
    .add("f_array", new ArrayType(IntegerType))
    .add("f_map", new MapType(StringType, StringType));
  return spark.createDataFrame(spark.sparkContext.parallelize(rows), schema);
}

const PEOPLE_SCHEMA = `
root
 |-- gender: string (nullable = true)
 |-- salary: integer (nullable = true)
 |-- f_struct: struct (nullable = true)
 |    |-- firstname: string (nullable = true)
 |    |-- middlename: string (nullable = true)
 |    |-- lastname: string (nullable = true)
 |-- f_array: array (nullable = true)
 |    |-- element: integer (containsNull = true)
 |-- f_map: map (nullable = true)
 |    |-- key: string
 |    |-- value: string (valueContainsNull = true)`;

const REPEATED: Expected = {
  "2.4": `
+------+------+--------------------+-------+------------------+-----------+
|gender|salary|            f_struct|f_array|             f_map|      f_udf|
+------+------+--------------------+-------+------------------+-----------+
|     M|  3000|   [James , , Smith]| [1, 2]|[1 -> a, 11 -> aa]|    [M, MM]|
|     M|  4000|  [Michael , Rose, ]| [3, 2]|[2 -> b, 22 -> bb]|  [MMM, MM]|
|     M|  4000|[Robert , , Willi...| [1, 2]|[3 -> c, 33 -> cc]|    [M, MM]|
|     F|  4000|[Maria , Anne, Jo...| [3, 3]|[4 -> d, 44 -> dd]| [FFF, FFF]|
|     F|    -1|  [Jen, Mary, Brown]| [5, 2]|          [5 -> e]|[FFFFF, FF]|
+------+------+--------------------+-------+------------------+-----------+`,
  "4.1": `
+------+------+--------------------+-------+------------------+-----------+
|gender|salary|            f_struct|f_array|             f_map|      f_udf|
+------+------+--------------------+-------+------------------+-----------+
|     M|  3000|   {James , , Smith}| [1, 2]|{1 -> a, 11 -> aa}|    [M, MM]|
|     M|  4000|  {Michael , Rose, }| [3, 2]|{2 -> b, 22 -> bb}|  [MMM, MM]|
|     M|  4000|{Robert , , Willi...| [1, 2]|{3 -> c, 33 -> cc}|    [M, MM]|
|     F|  4000|{Maria , Anne, Jo...| [3, 3]|{4 -> d, 44 -> dd}| [FFF, FFF]|
|     F|    -1|  {Jen, Mary, Brown}| [5, 2]|          {5 -> e}|[FFFFF, FF]|
+------+------+--------------------+-------+------------------+-----------+`,
};

const REPEATED_FIELD = `
 |-- f_udf: array (nullable = true)
 |    |-- element: string (containsNull = true)`;

/** Adds `f_udf`, made from the gender and one more column. `field` is its part of `printSchema()`. */
function checkAdded(
  { spark, check }: Context,
  call: (...columns: Column[]) => Column,
  input: Column,
  table: Expected,
  field: string,
): void {
  const result = people(spark).withColumn("f_udf", call(F.col("gender"), input));
  check.shows(result, table);
  check.printsSchema(result, PEOPLE_SCHEMA + field);
}

export const NESTED_UDFS: Example[] = [
  {
    name: "nested-data",
    section: SECTION,
    run({ spark, check }) {
      check.shows(people(spark), {
        "2.4": `
+------+------+--------------------+-------+------------------+
|gender|salary|            f_struct|f_array|             f_map|
+------+------+--------------------+-------+------------------+
|     M|  3000|   [James , , Smith]| [1, 2]|[1 -> a, 11 -> aa]|
|     M|  4000|  [Michael , Rose, ]| [3, 2]|[2 -> b, 22 -> bb]|
|     M|  4000|[Robert , , Willi...| [1, 2]|[3 -> c, 33 -> cc]|
|     F|  4000|[Maria , Anne, Jo...| [3, 3]|[4 -> d, 44 -> dd]|
|     F|    -1|  [Jen, Mary, Brown]| [5, 2]|          [5 -> e]|
+------+------+--------------------+-------+------------------+`,
        "4.1": `
+------+------+--------------------+-------+------------------+
|gender|salary|            f_struct|f_array|             f_map|
+------+------+--------------------+-------+------------------+
|     M|  3000|   {James , , Smith}| [1, 2]|{1 -> a, 11 -> aa}|
|     M|  4000|  {Michael , Rose, }| [3, 2]|{2 -> b, 22 -> bb}|
|     M|  4000|{Robert , , Willi...| [1, 2]|{3 -> c, 33 -> cc}|
|     F|  4000|{Maria , Anne, Jo...| [3, 3]|{4 -> d, 44 -> dd}|
|     F|    -1|  {Jen, Mary, Brown}| [5, 2]|          {5 -> e}|
+------+------+--------------------+-------+------------------+`,
      });
      check.printsSchema(people(spark), PEOPLE_SCHEMA);
    },
  },
  {
    name: "udf-tuple",
    section: `${SECTION}, StructType`,
    run(context) {
      const tag = udf((gender: string, [first]: Row) => [`${first}:${gender}`, first], "struct<_1:string,_2:string>");
      checkAdded(
        context,
        tag,
        F.col("f_struct"),
        {
          "2.4": `
+------+------+--------------------+-------+------------------+--------------------+
|gender|salary|            f_struct|f_array|             f_map|               f_udf|
+------+------+--------------------+-------+------------------+--------------------+
|     M|  3000|   [James , , Smith]| [1, 2]|[1 -> a, 11 -> aa]|  [James :M, James ]|
|     M|  4000|  [Michael , Rose, ]| [3, 2]|[2 -> b, 22 -> bb]|[Michael :M, Mich...|
|     M|  4000|[Robert , , Willi...| [1, 2]|[3 -> c, 33 -> cc]|[Robert :M, Robert ]|
|     F|  4000|[Maria , Anne, Jo...| [3, 3]|[4 -> d, 44 -> dd]|  [Maria :F, Maria ]|
|     F|    -1|  [Jen, Mary, Brown]| [5, 2]|          [5 -> e]|        [Jen:F, Jen]|
+------+------+--------------------+-------+------------------+--------------------+`,
          "4.1": `
+------+------+--------------------+-------+------------------+--------------------+
|gender|salary|            f_struct|f_array|             f_map|               f_udf|
+------+------+--------------------+-------+------------------+--------------------+
|     M|  3000|   {James , , Smith}| [1, 2]|{1 -> a, 11 -> aa}|  {James :M, James }|
|     M|  4000|  {Michael , Rose, }| [3, 2]|{2 -> b, 22 -> bb}|{Michael :M, Mich...|
|     M|  4000|{Robert , , Willi...| [1, 2]|{3 -> c, 33 -> cc}|{Robert :M, Robert }|
|     F|  4000|{Maria , Anne, Jo...| [3, 3]|{4 -> d, 44 -> dd}|  {Maria :F, Maria }|
|     F|    -1|  {Jen, Mary, Brown}| [5, 2]|          {5 -> e}|        {Jen:F, Jen}|
+------+------+--------------------+-------+------------------+--------------------+`,
        },
        `
 |-- f_udf: struct (nullable = true)
 |    |-- _1: string (nullable = true)
 |    |-- _2: string (nullable = true)`,
      );
    },
  },
  {
    name: "udf-record",
    section: `${SECTION}, StructType`,
    run(context) {
      const type = new StructType().add("x", StringType).add("y", IntegerType, false);
      const tag = udf((gender: string, name: Row) => ({ x: `${name.getString("firstname")}:${gender}`, y: 1 }), type);
      checkAdded(
        context,
        tag,
        F.col("f_struct"),
        {
          "2.4": `
+------+------+--------------------+-------+------------------+---------------+
|gender|salary|            f_struct|f_array|             f_map|          f_udf|
+------+------+--------------------+-------+------------------+---------------+
|     M|  3000|   [James , , Smith]| [1, 2]|[1 -> a, 11 -> aa]|  [James :M, 1]|
|     M|  4000|  [Michael , Rose, ]| [3, 2]|[2 -> b, 22 -> bb]|[Michael :M, 1]|
|     M|  4000|[Robert , , Willi...| [1, 2]|[3 -> c, 33 -> cc]| [Robert :M, 1]|
|     F|  4000|[Maria , Anne, Jo...| [3, 3]|[4 -> d, 44 -> dd]|  [Maria :F, 1]|
|     F|    -1|  [Jen, Mary, Brown]| [5, 2]|          [5 -> e]|     [Jen:F, 1]|
+------+------+--------------------+-------+------------------+---------------+`,
          "4.1": `
+------+------+--------------------+-------+------------------+---------------+
|gender|salary|            f_struct|f_array|             f_map|          f_udf|
+------+------+--------------------+-------+------------------+---------------+
|     M|  3000|   {James , , Smith}| [1, 2]|{1 -> a, 11 -> aa}|  {James :M, 1}|
|     M|  4000|  {Michael , Rose, }| [3, 2]|{2 -> b, 22 -> bb}|{Michael :M, 1}|
|     M|  4000|{Robert , , Willi...| [1, 2]|{3 -> c, 33 -> cc}| {Robert :M, 1}|
|     F|  4000|{Maria , Anne, Jo...| [3, 3]|{4 -> d, 44 -> dd}|  {Maria :F, 1}|
|     F|    -1|  {Jen, Mary, Brown}| [5, 2]|          {5 -> e}|     {Jen:F, 1}|
+------+------+--------------------+-------+------------------+---------------+`,
        },
        `
 |-- f_udf: struct (nullable = true)
 |    |-- x: string (nullable = true)
 |    |-- y: integer (nullable = false)`,
      );
    },
  },
  {
    name: "udf-array",
    section: `${SECTION}, ArrayType`,
    run(context) {
      const repeat = udf((gender: string, counts: number[]) => counts.map((n) => gender.repeat(n)), "array<string>");
      checkAdded(context, repeat, F.col("f_array"), REPEATED, REPEATED_FIELD);
    },
  },
  {
    name: "udf-array-of-strings",
    section: `${SECTION}, ArrayType with variable arguments`,
    run(context) {
      // Spark casts the array to the Scala function's parameter type. A JavaScript function has none, so the caller does.
      const counts = F.col("f_array").cast("array<string>");
      const repeat = (gender: string, texts: string[]) => texts.map((text) => gender.repeat(Number(text)));
      checkAdded(context, udf(repeat, "array<string>"), counts, REPEATED, REPEATED_FIELD);
    },
  },
  {
    name: "udf-map",
    section: `${SECTION}, MapType`,
    run(context) {
      const short = (_: string, codes: Map<string, string>) => new Map([...codes].filter(([key]) => Number(key) < 10));
      checkAdded(
        context,
        udf(short, "map<string,string>"),
        F.col("f_map"),
        {
          "2.4": `
+------+------+--------------------+-------+------------------+--------+
|gender|salary|            f_struct|f_array|             f_map|   f_udf|
+------+------+--------------------+-------+------------------+--------+
|     M|  3000|   [James , , Smith]| [1, 2]|[1 -> a, 11 -> aa]|[1 -> a]|
|     M|  4000|  [Michael , Rose, ]| [3, 2]|[2 -> b, 22 -> bb]|[2 -> b]|
|     M|  4000|[Robert , , Willi...| [1, 2]|[3 -> c, 33 -> cc]|[3 -> c]|
|     F|  4000|[Maria , Anne, Jo...| [3, 3]|[4 -> d, 44 -> dd]|[4 -> d]|
|     F|    -1|  [Jen, Mary, Brown]| [5, 2]|          [5 -> e]|[5 -> e]|
+------+------+--------------------+-------+------------------+--------+`,
          "4.1": `
+------+------+--------------------+-------+------------------+--------+
|gender|salary|            f_struct|f_array|             f_map|   f_udf|
+------+------+--------------------+-------+------------------+--------+
|     M|  3000|   {James , , Smith}| [1, 2]|{1 -> a, 11 -> aa}|{1 -> a}|
|     M|  4000|  {Michael , Rose, }| [3, 2]|{2 -> b, 22 -> bb}|{2 -> b}|
|     M|  4000|{Robert , , Willi...| [1, 2]|{3 -> c, 33 -> cc}|{3 -> c}|
|     F|  4000|{Maria , Anne, Jo...| [3, 3]|{4 -> d, 44 -> dd}|{4 -> d}|
|     F|    -1|  {Jen, Mary, Brown}| [5, 2]|          {5 -> e}|{5 -> e}|
+------+------+--------------------+-------+------------------+--------+`,
        },
        `
 |-- f_udf: map (nullable = true)
 |    |-- key: string
 |    |-- value: string (valueContainsNull = true)`,
      );
    },
  },
];
