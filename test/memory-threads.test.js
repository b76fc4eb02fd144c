import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { createAwkwardView } from "./support/memory/differential.js";
import { errorOf, newSession } from "./support/sessions.js";

const threads = createRequire(import.meta.url)("node:worker_threads");
const THREADED = {
  "spark.master": "local[3]",
  "sparklet.internal.bulkRows": "64",
  "sparklet.internal.awaitWorkers": "30000",
};

function sessionOf(settings) {
  const spark = newSession("memory", settings);
  createAwkwardView(spark, "awkward", 2500, 11);
  const rows = spark.sql("select *, id % 97 g, id * 7 % 1013 h from awkward");
  rows.cache().createOrReplaceTempView("big");
  return spark;
}

describe("three threads give one thread's rows, in its order and to the last bit", () => {
  let [plain, threaded, replies] = [];

  beforeAll(() => {
    [plain, threaded] = [{ "spark.master": "local" }, THREADED].map(sessionOf);
    replies = vi.spyOn(threads, "receiveMessageOnPort");
  });
  afterAll(() => replies.mockRestore());

  /** `fromWorkers` is how many shares the workers must have done. */
  function check(sql, fromWorkers = 2) {
    const expected = plain
      .sql(sql)
      .collect()
      .map((row) => row.toSeq());
    replies.mockClear();
    const actual = threaded
      .sql(sql)
      .collect()
      .map((row) => row.toSeq());
    expect(expected.length).toBeGreaterThan(0);
    expect(actual, sql).toEqual(expected);
    expect(replies.mock.calls.length, sql).toBeGreaterThanOrEqual(fromWorkers);
  }

  it("in aggregation", () => {
    const calls = "count(*), sum(x), avg(d), sum(n), min(f), max(i), median(x), stddev(x), first(s), count(distinct t)";
    for (const keys of ["g", "s", "i, b", "d, s", "h, k", "id"])
      check(`select ${keys}, ${calls} from big group by all`);
    check(
      "select g, corr(x, id), stddev(n), sum(x * 2) filter (where b) from big where s in ('a', 'é') or k > 0 group by g",
    );
    check("select m, count(*), median(x), var_pop(x) from big where id < 0 or id = 7 group by m");
  });

  it("in a few simple aggregates", () => {
    check("select id, avg(x), sum(n), max(d) from big where k > 0 group by id", 1);
  });

  it("in grouping sets", () => {
    for (const sets of ["cube(k, s, b)", "rollup(k, s)", "grouping sets ((), (k), (s, k), (k))"]) {
      check(`select s, k, grouping_id(), count(*), sum(i), avg(x), min(d) from big group by ${sets}`, 1);
    }
  });

  it("in sorts", () => {
    for (const keys of ["x", "d desc, s", "s desc nulls first, i", "h, b"])
      check(`select id, s, f from big order by ${keys}`);
    check("select id, s from (select * from big union all select * from big) where k > 0 order by g");
  });

  it("in windows", () => {
    const frame = "order by id rows between 9 preceding and current row";
    for (const key of ["g", "s", "n, d"]) {
      check(
        `select id, sum(x) over w, min(s) over w, count(i) over w from big window w as (partition by ${key} ${frame})`,
      );
      check(`select id, rank() over w, lag(s) over w from big window w as (partition by ${key} order by x desc)`);
    }
  });

  it("where a worker lacks a kernel and gives its share back", () => {
    check("select g, median(x), stddev(x), sum(n * 9007199254740993) from big group by g", 0);
    check("select id from big order by g, s < 'a'", 0);
    check("select g, median(x), stddev(x), collect_list(id), sum(length(s)) from big group by g", 0);
  });

  it("and its first error", () => {
    // The groups with the greater keys go to workers, and they have the earlier fault.
    const sql =
      "select g, median(x), stddev(x), sum(if(id = 96, 1 / (g - 96), 0)), max(if(id = 970, id * 2147483647, 0)) from big group by g";
    const [expected, actual] = [plain, threaded].map((spark) => errorOf(() => spark.sql(sql).collect()).errorClass);
    expect([expected, actual]).toEqual(["DIVIDE_BY_ZERO", "DIVIDE_BY_ZERO"]);
  });

  it("when another query starts before the first is read", () => {
    const sql = "select id from big order by h";
    const rows = threaded.sql(sql).toLocalIterator();
    const first = rows.next().value;
    check("select id from big order by g");
    expect([first, ...rows]).toEqual(plain.sql(sql).collect());
  });
});

describe("a process", () => {
  const TAKE_SHARE = `const { parentPort, workerData } = require("node:worker_threads");
    parentPort.on("message", ({ state }) => { Atomics.store(state, 0, 1); Atomics.notify(state, 0); THEN });`;

  /** Prints the workers started and the last row of a sort. `worker` is code to run in place of ours. */
  function run(settings, worker) {
    const script = `
      const threads = require("node:worker_threads");
      let started = 0;
      threads.Worker = class extends threads.Worker {
        constructor(script, options) {
          started++;
          const code = ${JSON.stringify(worker ?? "")};
          super(code || script, { ...options, eval: code !== "" });
        }
      };
      const builder = require("sparklet").SparkSession.builder();
      for (const [key, value] of Object.entries(${JSON.stringify(settings)})) builder.config(key, value);
      const rows = builder.create().sql("select id from range(5000) order by id desc").toHiveStrings();
      console.log(started, rows.length, rows.at(-1));`;
    return execFileSync(process.execPath, ["-e", script], { encoding: "utf8", timeout: 9000 }).trim();
  }

  it("starts no worker for a small query", () => expect(run({ "spark.master": "local[3]" })).toBe("0 5000 0"));

  it("ends while its workers are idle", () => expect(run(THREADED)).toBe("2 5000 0"));

  it.each([
    ["cannot start", "throw new Error('broken')"],
    ["dies during its share", TAKE_SHARE.replace("THEN", "process.exit(1)")],
    ["never answers", TAKE_SHARE.replace("THEN", "")],
  ])("gets its answer when a worker %s", (_, worker) => {
    const settings = { ...THREADED, "spark.master": "local[2]", "sparklet.internal.awaitWorkers": "200" };
    expect(run(settings, worker)).toBe("1 5000 0");
  });
});
