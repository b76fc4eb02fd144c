import { execFile } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { udf } from "sparklet";
import { describe, expect, it } from "vitest";
import { filesIn, useFiles } from "./support/files.js";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

const { folder } = useFiles();
const OLD = { "out/p=0/a.json": '{"id":1}\n', "out/p=1/b.json": '{"id":2}\n', "out/_SUCCESS": "" };
const oldTable = () => join(folder(OLD), "out");
const idsOf = (spark, path) => spark.read.json(path).orderBy("id").select("id").toHiveStrings().join();

/** The target is as it was, and nothing lies in or beside it. */
function expectUntouched(path) {
  const root = dirname(path);
  expect(Object.fromEntries(filesIn(root).map((name) => [name, fs.readFileSync(join(root, name), "utf8")]))).toEqual(
    OLD,
  );
  expect([fs.readdirSync(root), fs.readdirSync(path).sort()]).toEqual([["out"], ["_SUCCESS", "p=0", "p=1"]]);
}

/** Runs `action` with the nth call of a file system function failing. Gives its error, if it got that far. */
function withFullDisk(name, nth, action) {
  const original = fs[name];
  let calls = 0;
  fs[name] = (...args) => {
    if (++calls === nth) throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });
    return original(...args);
  };
  syncBuiltinESMExports();
  try {
    return void action();
  } catch (error) {
    return error;
  } finally {
    fs[name] = original;
    syncBuiltinESMExports();
  }
}

const WRITES = [
  ["overwrite", "static", "10,11,12"],
  ["overwrite", "dynamic", "10,11,12"],
  ["append", "static", "1,2,10,11,12"],
];

describe.each(LOCAL_BACKENDS)("a failed write on %s", (backend) => {
  const spark = newSession(backend);

  it.each(WRITES)("leaves the old data when a UDF throws in %s, %s", (mode, partitionOverwriteMode) => {
    const [path, cause] = [oldTable(), new Error("no more")];
    let staged = [];
    const fails = udf((id) => {
      if (id < 69_000) return id;
      staged = filesIn(dirname(path)).filter((name) => name.endsWith(".parquet"));
      throw cause;
    }, "long");
    const rows = spark.range(70_000).selectExpr("id", "id % 3 AS p");
    const writer = rows
      .withColumn("id", fails(rows.col("id")))
      .write.mode(mode)
      .partitionBy("p");
    expect(errorOf(() => writer.parquet(path, { partitionOverwriteMode, "parquet.block.size": 1000 })).cause).toBe(
      cause,
    );
    expect(staged).toHaveLength(3);
    expectUntouched(path);
    expect(idsOf(spark, path)).toBe("1,2");
  });

  it.each(WRITES)("leaves the old data wherever the disk fills in %s, %s", (mode, partitionOverwriteMode, ids) => {
    const writer = spark.range(10, 13).selectExpr("id", "id % 3 AS p").write.mode(mode).partitionBy("p");
    for (const call of ["writeFileSync", "fsyncSync", "renameSync"]) {
      const path = oldTable();
      let nth = 1;
      for (; ; nth++) {
        const error = withFullDisk(call, nth, () => writer.json(path, { partitionOverwriteMode }));
        if (!error) break;
        expect(error.message).toMatch(/^\[TASK_WRITE_FAILED\].*no space left/);
        expectUntouched(path);
      }
      expect(nth).toBeGreaterThan(3);
      expect(idsOf(spark, path)).toBe(ids);
    }
  });
});

describe.concurrent("a killed write", () => {
  const spark = newSession();
  const script = fileURLToPath(new URL("support/doomed-writer.js", import.meta.url));
  const killed = (path, mode, nth) =>
    new Promise((resolve) => execFile(process.execPath, [script, path, mode, nth], (error) => resolve(error?.signal)));

  // The first rename puts the journal in place.
  it.each([
    ["overwrite", 0],
    ["overwrite", 3],
    ["append", 4],
  ])("is undone by the next read: %s, step %i", async (mode, nth) => {
    const path = oldTable();
    expect(await killed(path, mode, nth)).toBe("SIGKILL");
    expect(idsOf(spark, path)).toBe("1,2");
    expectUntouched(path);
  });

  it("is undone by the next write", async () => {
    const path = oldTable();
    await killed(path, "overwrite", 3);
    expect(fs.existsSync(path)).toBe(false);
    spark.sql("SELECT 3 id, 0 p").write.mode("append").partitionBy("p").json(path);
    expect([idsOf(spark, path), fs.readdirSync(dirname(path))]).toEqual(["1,2,3", ["out"]]);
  });
});

it("leaves a write that is under way alone", () => {
  const [spark, other, path] = [newSession(), newSession(), oldTable()];
  const seen = udf(() => idsOf(other, path), "string");
  spark.range(1).select(seen().as("id")).write.mode("overwrite").json(path);
  expect(idsOf(spark, path)).toBe("1,2");
  expect(fs.readdirSync(path)).not.toContain("p=0");
});
