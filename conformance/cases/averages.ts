import { type Encoder, Encoders } from "../../index.js";
import { type Context, type Example, REAL_SPARK } from "../case.js";
import { Tally, TypedMean, UntypedMean } from "../fixtures/averages.js";

const EMPLOYEES = [
  { name: "Michael", salary: 3000 },
  { name: "Andy", salary: 4500 },
  { name: "Justin", salary: 3500 },
  { name: "Berta", salary: 4000 },
];

const EMPLOYEE_TABLE = `
+-------+------+
|   name|salary|
+-------+------+
|Michael|  3000|
|   Andy|  4500|
| Justin|  3500|
|  Berta|  4000|
+-------+------+`;

const AVERAGE_SALARY = `
+--------------+
|average_salary|
+--------------+
|        3750.0|
+--------------+`;

class Employee {
  name = "";
  salary = 0;
}

class BeanMean extends TypedMean<Employee> {
  override bufferEncoder(): Encoder<Tally> {
    return Encoders.bean(Tally);
  }
}

function untypedSalary({ spark, check, jsonFile }: Context): void {
  spark.udf.register("myAverage", new UntypedMean());
  const employees = spark.read.json(jsonFile("employees.json", EMPLOYEES));
  employees.createOrReplaceTempView("employees");
  check.shows(employees, EMPLOYEE_TABLE);
  check.shows(spark.sql("SELECT myAverage(salary) AS average_salary FROM employees"), AVERAGE_SALARY);
}

function typedSalary({ spark, check, jsonFile }: Context, encoder: Encoder<Employee>, mean: TypedMean<Employee>): void {
  const employees = spark.read.json(jsonFile("employees.json", EMPLOYEES)).as(encoder);
  check.shows(employees, EMPLOYEE_TABLE);
  check.shows(employees.select(mean.toColumn().name("average_salary")), AVERAGE_SALARY);
}

export const UDAF_JAVA: Example[] = [
  { name: "untyped", section: "2.8.1", run: untypedSalary },
  {
    name: "typed",
    section: "2.8.2",
    run(context) {
      const mean = new BeanMean((employee) => (employee instanceof Employee ? employee.salary : null));
      typedSalary(context, Encoders.bean(Employee, "name string, salary long"), mean);
    },
  },
];

export const UDAF_REFERENCE: Example[] = [
  {
    name: "typed",
    section: "Type-Safe User-Defined Aggregate Functions",
    run(context) {
      typedSalary(context, Encoders.product("name string, salary long"), new TypedMean(({ salary }) => salary));
    },
  },
  { name: "untyped", section: "Untyped User-Defined Aggregate Functions", run: untypedSalary },
];

const LOST_PICTURE = `${REAL_SPARK}, since the document's picture of the result is missing`;

/** The document reads from HDFS, which only a cluster can do. */
function refusingHdfs(name: string, section: string, file: string): Example {
  return {
    name,
    section,
    expectedFrom: "Sparklet's rule that what it cannot do is refused",
    localOnly: "A cluster reads hdfs:// paths itself.",
    run({ spark, check }) {
      const path = `hdfs:///${file}`;
      const error = check.fails(() => spark.read.json(path).collect(), "NOT_IMPLEMENTED");
      if (error) check.equal(`whether "${error.message}" names hdfs`, error.message.includes("hdfs"), true);
    },
  };
}

export const UDAF_SCALA: Example[] = [
  {
    name: "untyped",
    section: "1.1.2, on a local file",
    expectedFrom: LOST_PICTURE,
    run({ spark, check, jsonFile }) {
      const scores = [85.5, 90.5, 100].map((score) => ({ name: "zs", score }));
      spark.udf.register("myAverage", new UntypedMean("double"));
      spark.read.json(jsonFile("score.json", scores)).createOrReplaceTempView("data");
      check.shows(
        spark.sql("SELECT myAverage(score) AS average_score FROM data"),
        `
+-------------+
|average_score|
+-------------+
|         92.0|
+-------------+`,
      );
    },
  },
  refusingHdfs("untyped-hdfs", "1.1.2", "score.json"),
  {
    name: "typed",
    section: "1.2.2, on a local file",
    expectedFrom: LOST_PICTURE,
    run({ spark, check, jsonFile }) {
      type Earner = { name: string; sal: number };
      const records = ["zs", "ls", "ww"].map((name, i) => ({ name, sal: 10_000 * (i + 1) }));
      const earners = spark.read
        .json(jsonFile("emp.json", records))
        .as(Encoders.product<Earner>("name string, sal long"));
      check.shows(
        earners,
        `
+----+-----+
|name|  sal|
+----+-----+
|  zs|10000|
|  ls|20000|
|  ww|30000|
+----+-----+`,
      );
      const mean = new TypedMean(({ sal }: Earner) => sal).toColumn().name("average_salary");
      check.shows(
        earners.select(mean),
        `
+--------------+
|average_salary|
+--------------+
|       20000.0|
+--------------+`,
      );
    },
  },
  refusingHdfs("typed-hdfs", "1.2.2", "emp.json"),
];

function averageAge(name: string, sql: string, table: string): Example {
  return {
    name,
    section: "注册-使用 UDAF (registering and using a UDAF)",
    expectedFrom: `avg on ${REAL_SPARK}, since the document prints neither its input nor its result`,
    run({ spark, check, jsonFile }) {
      const users = [
        { name: "Ada", sex: "female", age: 36 },
        { name: "Bo", sex: "male", age: 41 },
        { name: "Cai", sex: "female", age: 29 },
        { name: "Dev", sex: "male" },
        { name: "Eli", sex: "male", age: 18 },
        { name: "Fay", sex: "female", age: 52 },
      ];
      spark.read.json(jsonFile("user", users)).createOrReplaceTempView("v_user");
      spark.udf.register("u_avg", new UntypedMean());
      check.shows(spark.sql(sql), table, { anyOrder: true });
    },
  };
}

export const AVERAGE_AGES: Example[] = [
  averageAge(
    "udaf",
    "SELECT count(1) AS count, u_avg(age) AS avg_age FROM v_user",
    `
+-----+-------+
|count|avg_age|
+-----+-------+
|    6|   35.2|
+-----+-------+`,
  ),
  averageAge(
    "udaf-grouped",
    "SELECT sex, count(1) AS count, u_avg(age) AS avg_age FROM v_user GROUP BY sex",
    `
+------+-----+-------+
|   sex|count|avg_age|
+------+-----+-------+
|female|    3|   39.0|
|  male|    3|   29.5|
+------+-----+-------+`,
  ),
];
