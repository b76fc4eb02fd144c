import * as F from "../../functions.js";
import { type Example, NOT_PRINTED } from "../case.js";
import { respellingNulls } from "../checks.js";
import { employees } from "../fixtures/employees.js";

const EXAMPLES: Example[] = [
  {
    name: "read",
    section: "1.1",
    run(context) {
      context.check.shows(
        employees(context),
        respellingNulls(`
+------+------+-----+------+-------------------+---------+----+------+
|  COMM|DEPTNO|EMPNO| ENAME|           HIREDATE|      JOB| MGR|   SAL|
+------+------+-----+------+-------------------+---------+----+------+
|  NULL|    20| 7369| SMITH|1980-12-17 00:00:00|    CLERK|7902| 800.0|
| 300.0|    30| 7499| ALLEN|1981-02-20 00:00:00| SALESMAN|7698|1600.0|
| 500.0|    30| 7521|  WARD|1981-02-22 00:00:00| SALESMAN|7698|1250.0|
|  NULL|    20| 7566| JONES|1981-04-02 00:00:00|  MANAGER|7839|2975.0|
|1400.0|    30| 7654|MARTIN|1981-09-28 00:00:00| SALESMAN|7698|1250.0|
|  NULL|    30| 7698| BLAKE|1981-05-01 00:00:00|  MANAGER|7839|2850.0|
|  NULL|    10| 7782| CLARK|1981-06-09 00:00:00|  MANAGER|7839|2450.0|
|  NULL|    20| 7788| SCOTT|1987-04-19 00:00:00|  ANALYST|7566|1500.0|
|  NULL|    10| 7839|  KING|1981-11-17 00:00:00|PRESIDENT|NULL|5000.0|
|   0.0|    30| 7844|TURNER|1981-09-08 00:00:00| SALESMAN|7698|1500.0|
|  NULL|    20| 7876| ADAMS|1987-05-23 00:00:00|    CLERK|7788|1100.0|
|  NULL|    30| 7900| JAMES|1981-12-03 00:00:00|    CLERK|7698| 950.0|
|  NULL|    20| 7902|  FORD|1981-12-03 00:00:00|  ANALYST|7566|3000.0|
|  NULL|    10| 7934|MILLER|1982-01-23 00:00:00|    CLERK|7782|1300.0|
+------+------+-----+------+-------------------+---------+----+------+`),
      );
    },
  },
  {
    name: "count",
    section: "1.2",
    run(context) {
      const result = employees(context).select(F.count("ename"));
      context.check.shows(
        result,
        `
+------------+
|count(ename)|
+------------+
|          14|
+------------+`,
      );
    },
  },
  {
    name: "count-distinct",
    section: "1.3",
    run(context) {
      const result = employees(context).select(F.countDistinct("deptno"));
      context.check.shows(
        result,
        `
+----------------------+
|count(DISTINCT deptno)|
+----------------------+
|                     3|
+----------------------+`,
      );
    },
  },
  {
    name: "approx-count-distinct",
    section: "1.4",
    run(context) {
      const result = employees(context).select(F.approx_count_distinct("ename", 0.1));
      context.check.shows(
        result,
        `
+----------------------------+
|approx_count_distinct(ename)|
+----------------------------+
|                          15|
+----------------------------+`,
      );
    },
  },
  {
    name: "first-last",
    section: "1.5",
    expectedFrom: `${NOT_PRINTED}; the names for 2.4 follow structured-functions.md`,
    versionDifference: "Spark 4 leaves ignoreNulls out of the names of first and last.",
    run(context) {
      const result = employees(context).select(F.first("ename"), F.last("job"));
      context.check.shows(result, {
        "2.4": `
+-------------------+----------------+
|first(ename, false)|last(job, false)|
+-------------------+----------------+
|              SMITH|           CLERK|
+-------------------+----------------+`,
        "4.1": `
+------------+---------+
|first(ename)|last(job)|
+------------+---------+
|       SMITH|    CLERK|
+------------+---------+`,
      });
    },
  },
  {
    name: "min-max",
    section: "1.6",
    run(context) {
      const result = employees(context).select(F.min("sal"), F.max("sal"));
      context.check.shows(
        result,
        `
+--------+--------+
|min(sal)|max(sal)|
+--------+--------+
|   800.0|  5000.0|
+--------+--------+`,
      );
    },
  },
  {
    name: "sum",
    section: "1.7",
    run(context) {
      const result = employees(context).select(F.sum("sal"));
      context.check.shows(
        result,
        `
+--------+
|sum(sal)|
+--------+
| 27525.0|
+--------+`,
      );
    },
  },
  {
    name: "sum-distinct",
    section: "1.7",
    run(context) {
      const result = employees(context).select(F.sumDistinct("sal"));
      context.check.shows(
        result,
        `
+-----------------+
|sum(DISTINCT sal)|
+-----------------+
|          24775.0|
+-----------------+`,
      );
    },
  },
  {
    name: "avg",
    section: "1.8",
    run(context) {
      const result = employees(context).select(F.avg("sal"));
      context.check.shows(
        result,
        `
+------------------+
|          avg(sal)|
+------------------+
|1966.0714285714287|
+------------------+`,
      );
    },
  },
  {
    name: "variances",
    section: "1.9",
    run(context) {
      const result = employees(context).select(
        F.var_pop("sal"),
        F.var_samp("sal"),
        F.stddev_pop("sal"),
        F.stddev_samp("sal"),
      );
      context.check.shows(
        result,
        `
+------------------+-----------------+------------------+------------------+
|      var_pop(sal)|    var_samp(sal)|   stddev_pop(sal)|  stddev_samp(sal)|
+------------------+-----------------+------------------+------------------+
|1249072.0663265307|1345154.532967033|1117.6189271511694|1159.8079724536442|
+------------------+-----------------+------------------+------------------+`,
        { approximate: true },
      );
    },
  },
  {
    name: "skewness-kurtosis",
    section: "1.9",
    run(context) {
      const result = employees(context).select(F.skewness("sal"), F.kurtosis("sal"));
      context.check.shows(
        result,
        `
+------------------+------------------+
|     skewness(sal)|     kurtosis(sal)|
+------------------+------------------+
|1.3455516586233829|1.2066330360428132|
+------------------+------------------+`,
        { approximate: true },
      );
    },
  },
  {
    name: "correlation",
    section: "1.9",
    run(context) {
      const result = employees(context).select(
        F.corr("empno", "sal"),
        F.covar_samp("empno", "sal"),
        F.covar_pop("empno", "sal"),
      );
      context.check.shows(
        result,
        `
+------------------+----------------------+---------------------+
|  corr(empno, sal)|covar_samp(empno, sal)|covar_pop(empno, sal)|
+------------------+----------------------+---------------------+
|0.1987629995468961|    41101.648351648284|    38165.81632653055|
+------------------+----------------------+---------------------+`,
        { approximate: true },
      );
    },
  },
];

/** Sections 1.1 to 1.9 of aggregations.md, none of which prints its result. */
export const EMPLOYEE_STATISTICS = EXAMPLES.map((example) => ({ expectedFrom: NOT_PRINTED, ...example }));
