import * as F from "../../functions.js";
import { Encoders } from "../../index.js";
import { type Example, NOT_PRINTED, REAL_SPARK } from "../case.js";
import { TypedMean, UntypedMean } from "../fixtures/averages.js";
import { employees } from "../fixtures/employees.js";

const OTHER_NAMES = `the document, with the column names that ${REAL_SPARK} gives this spelling`;
const MEAN_SALARY = 1966.0714285714287;

const PER_DEPARTMENT = `
+------+------------+--------+
|deptno|count(ename)|sum(sal)|
+------+------------+--------+
|    20|           5|  9375.0|
|    30|           6|  9400.0|
|    10|           3|  8750.0|
+------+------------+--------+`;

/** Sections 1.10 to 3.2 of aggregations.md, whose tables have lost their padding. */
export const EMPLOYEE_GROUPS: Example[] = [
  {
    name: "collect",
    section: "1.10",
    expectedFrom: `the document, and ${REAL_SPARK} for the items that it cuts off`,
    run(context) {
      const { check } = context;
      const result = employees(context).agg(F.collect_set("job"), F.collect_list("ename"));
      check.shows(
        result,
        `
+--------------------+--------------------+
| collect_set(job)| collect_list(ename)|
+--------------------+--------------------+
|[MANAGER, SALESMA...|[SMITH, ALLEN, WA...|
+--------------------+--------------------+`,
        { unpadded: true, except: "collect_set(job)" },
      );
      const [jobs, names] = result.first();
      check.equal("the set", jobs.toSorted().join(" "), "ANALYST CLERK MANAGER PRESIDENT SALESMAN");
      const inFileOrder = "SMITH ALLEN WARD JONES MARTIN BLAKE CLARK SCOTT KING TURNER ADAMS JAMES FORD MILLER";
      check.equal("the list", names.join(" "), inFileOrder);
    },
  },
  {
    name: "group-count",
    section: "2.1",
    run(context) {
      const result = employees(context).groupBy("deptno", "job").count();
      context.check.shows(
        result,
        `
+------+---------+-----+
|deptno| job|count|
+------+---------+-----+
| 10|PRESIDENT| 1|
| 30| CLERK| 1|
| 10| MANAGER| 1|
| 30| MANAGER| 1|
| 20| CLERK| 2|
| 30| SALESMAN| 4|
| 20| ANALYST| 2|
| 10| CLERK| 1|
| 20| MANAGER| 1|
+------+---------+-----+`,
        { anyOrder: true, unpadded: true },
      );
    },
  },
  {
    name: "group-count-sql",
    section: "2.1",
    expectedFrom: OTHER_NAMES,
    run(context) {
      employees(context);
      const result = context.spark.sql("SELECT deptno, job, count(*) FROM emp GROUP BY deptno, job");
      context.check.shows(
        result,
        `
+------+---------+--------+
|deptno|      job|count(1)|
+------+---------+--------+
|    20|    CLERK|       2|
|    30| SALESMAN|       4|
|    20|  MANAGER|       1|
|    30|  MANAGER|       1|
|    10|  MANAGER|       1|
|    20|  ANALYST|       2|
|    10|PRESIDENT|       1|
|    30|    CLERK|       1|
|    10|    CLERK|       1|
+------+---------+--------+`,
        { anyOrder: true },
      );
    },
  },
  {
    name: "agg-aliases",
    section: "2.2",
    expectedFrom: `the document, padded as ${REAL_SPARK} pads full-width characters`,
    run(context) {
      const result = employees(context)
        .groupBy("deptno")
        .agg(F.count("ename").alias("人数"), F.sum("sal").alias("总工资"));
      context.check.shows(
        result,
        `
+------+----+------+
|deptno|人数|总工资|
+------+----+------+
|    20|   5|9375.0|
|    30|   6|9400.0|
|    10|   3|8750.0|
+------+----+------+`,
        { anyOrder: true },
      );
    },
  },
  {
    name: "agg-pairs",
    section: "2.2",
    expectedFrom: OTHER_NAMES,
    run(context) {
      const groups = employees(context).groupBy("deptno");
      context.check.shows(groups.agg(["ename", "count"], ["sal", "sum"]), PER_DEPARTMENT, { anyOrder: true });
      context.check.shows(groups.agg({ ename: "count", sal: "sum" }), PER_DEPARTMENT, { anyOrder: true });
    },
  },
  {
    name: "agg-sql",
    section: "2.2",
    expectedFrom: OTHER_NAMES,
    run(context) {
      employees(context);
      const result = context.spark.sql("SELECT deptno, count(ename), sum(sal) FROM emp GROUP BY deptno");
      context.check.shows(result, PER_DEPARTMENT, { anyOrder: true });
    },
  },
  {
    name: "typed-average",
    section: "3.1",
    expectedFrom: NOT_PRINTED,
    run(context) {
      type Employee = { ename: string; comm: number | null; sal: number };
      const fields =
        "ename string, comm double, deptno long, empno long, hiredate string, job string, mgr long, sal double";
      const staff = employees(context).as(Encoders.product<Employee>(fields));
      const mean = new TypedMean(({ sal }: Employee) => sal).toColumn().name("average_sal");
      context.check.equal("the Aggregator's mean", staff.select(mean).first(), MEAN_SALARY);
      context.check.equal(
        "avg",
        staff
          .select(F.avg(staff.col("sal")))
          .first()
          .get(0),
        MEAN_SALARY,
      );
    },
  },
  {
    name: "untyped-average",
    section: "3.2",
    expectedFrom: NOT_PRINTED,
    run(context) {
      const { spark, check } = context;
      // It declares a long, and sal is a double.
      spark.udf.register("myAverage", new UntypedMean("long"));
      employees(context);
      for (const name of ["myAverage", "avg"]) {
        const row = spark.sql(`SELECT ${name}(sal) AS avg_sal FROM emp`).first();
        check.equal(name, row.toString(), `[${MEAN_SALARY}]`);
      }
    },
  },
];
