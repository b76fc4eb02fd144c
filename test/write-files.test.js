// Expected names, bytes and error classes are what Apache Spark 4.1 gave for the same writes.
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { contentsOf, filesIn, useFiles } from "./support/files.js";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

const { folder, file } = useFiles();
const fresh = () => join(folder({}), "out");
const namesIn = (path) => filesIn(path).map((name) => name.replace(/(?<=part-\d{5}-).{36}/, "ID"));
const bytesIn = (path) => Buffer.concat(filesIn(path).map((name) => readFileSync(join(path, name))));

describe.each(LOCAL_BACKENDS)("df.write on %s", (backend) => {
  const spark = newSession(backend);
  const ids = (path) => spark.read.json(path).orderBy("id").toHiveStrings().join();
  const written = (query, format, options) => {
    const path = fresh();
    spark.sql(query).write.format(format).save(path, options);
    return path;
  };

  it.each([
    ["json", {}, "part-00000-ID-c000.json"],
    ["text", { compression: "GZIP" }, "part-00000-ID-c000.txt.gz"],
    ["csv", { extension: "tsv" }, "part-00000-ID-c000.tsv"],
    ["parquet", {}, "part-00000-ID-c000.snappy.parquet"],
    ["parquet", { compression: "none" }, "part-00000-ID-c000.parquet"],
    ["parquet", { compression: "zstd" }, "part-00000-ID-c000.zstd.parquet"],
    ["parquet", { compression: "lz4_raw" }, "part-00000-ID-c000.lz4raw.parquet"],
  ])("lays out %s %j", (format, options, name) => {
    const path = written("SELECT 'x' a", format, options);
    expect(namesIn(path)).toEqual(["_SUCCESS", name]);
    expect(readdirSync(join(path, ".."))).toEqual(["out"]);
    expect(spark.read.format(format).load(path).toHiveStrings()).toEqual(["x"]);
  });

  it("spells values as Spark does", () => {
    const query = "SELECT NULL n, X'41ff' b, INTERVAL 1 DAY i, map(1, 2) m";
    expect(String(bytesIn(written(query, "json")))).toBe(`{"b":"Qf8=","i":"INTERVAL '1' DAY","m":{"1":2}}\n`);
    const csv = written("SELECT 1 a, 'x,y' A", "csv", { header: true, compression: "gzip" });
    expect(String(gunzipSync(bytesIn(csv)))).toBe('a,A\n1,"x,y"\n');
    expect(String(bytesIn(written("SELECT X'41ff' b", "csv")))).toBe("[41 FF]\n");
    const wide = written("SELECT 'é€' a", "csv", { header: true, encoding: "UTF-16" });
    expect(bytesIn(wide).toString("hex")).toBe("feff0061000a00e920ac000a");
  });

  it("writes a file with the header or the schema for no rows", () => {
    const query = "SELECT 1 a WHERE false";
    expect(String(bytesIn(written(query, "csv", { header: true })))).toBe("a\n");
    for (const format of ["parquet", "arrow"]) {
      expect(contentsOf(spark.read.format(format).load(written(query, format)))).toEqual(["struct<a:int>"]);
    }
  });

  it("keeps a CSV row that is one null", () => {
    expect(spark.read.csv(written("VALUES ('a'), (NULL)", "csv")).toHiveStrings()).toEqual(["a", "NULL"]);
  });

  it("keeps formulas as text when asked", () => {
    const query = "SELECT '=1+1' `@a`, ' +x' b, -1 c, 'a=b' d";
    expect(String(bytesIn(written(query, "csv", { header: true, escapeFormulas: true })))).toBe(
      "'@a,b,c,d\n'=1+1,' +x,-1,a=b\n",
    );
    expect(String(bytesIn(written(query, "csv")))).toBe("=1+1,+x,-1,a=b\n");
  });

  it("follows the save modes", () => {
    const path = fresh();
    spark.range(1).write.mode("append").json(path);
    expect(errorOf(() => spark.range(1).write.json(path)).errorClass).toBe("PATH_ALREADY_EXISTS");
    spark.range(5).write.mode("ignore").json(path);
    spark.read.json(path).selectExpr("id + 1 AS id").write.mode("append").json(path);
    expect(ids(path)).toBe("0,1");
    spark.range(7, 8).write.mode("overwrite").json(path);
    expect(ids(path)).toBe("7");
    expect(filesIn(path)).toHaveLength(2);
  });

  it("escapes partition values", () => {
    const path = fresh();
    const signs = ` !"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~\t`;
    const df = spark.sql("SELECT 1 v, TIMESTAMP'2020-01-01 01:02:03.5' t, 1e10 d, '' e, :signs `a b=`", { signs });
    df.write.partitionBy("t", "d", "E", "a b=").json(path);
    expect(namesIn(path)[1]).toBe(
      "t=2020-01-01 01%3A02%3A03.5/d=1.0E10/E=__HIVE_DEFAULT_PARTITION__/a b%3D= !%22%23$%25&%27()%2A+,-.%2F%3A;<%3D>%3F@%5B%5C%5D%5E_`%7B|}~%09/part-00000-ID.c000.json",
    );
  });

  it("keeps partition names and values that look like paths or markers", () => {
    const [path, values] = [fresh(), ["..", "../../x", "/etc", "__HIVE_DEFAULT_PARTITION__", "a._COPYING_"]];
    spark
      .createDataFrame(
        values.map((value) => [1, value]),
        ["v", "../k"],
      )
      .write.partitionBy("../k")
      .json(path);
    expect(readdirSync(join(path, ".."))).toEqual(["out"]);
    expect(
      spark.read
        .json(path)
        .collect()
        .map((row) => row.get(1))
        .sort(),
    ).toEqual(values);
  });

  it("replaces only the partitions that it writes in dynamic mode", () => {
    const path = fresh();
    spark.sql("SELECT id, id % 2 p FROM range(4)").write.partitionBy("p").json(path);
    const options = { partitionOverwriteMode: "dynamic" };
    spark.sql("SELECT id, id - 6 p FROM range(7, 9)").write.mode("overwrite").partitionBy("p").json(path, options);
    expect(ids(path)).toBe("0\t0,2\t0,7\t1,8\t2");
  });

  it("refuses to overwrite what the query reads", () => {
    const path = written("SELECT 1L id", "json");
    const link = fresh();
    symlinkSync(path, link);
    const queries = [
      spark.read.json(path),
      spark.read.json(link).cache(),
      spark.sql(`SELECT (SELECT max(id) FROM json.\`${path}/part*\`) id`),
    ];
    for (const df of queries) {
      for (const target of [path, link, join(path, "..")]) {
        expect(errorOf(() => df.write.mode("overwrite").json(target)).errorClass).toBe("UNSUPPORTED_OVERWRITE.PATH");
      }
    }
    expect(ids(path)).toBe("1");
  });

  it("keeps a link a link and a private folder private", () => {
    const [path, link] = [written("SELECT 1 id", "json"), fresh()];
    chmodSync(path, 0o700);
    symlinkSync(path, link);
    spark.range(1).write.mode("overwrite").json(link);
    expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777, ids(path)]).toEqual([true, 0o700, "0"]);
  });

  it("overwrites a plain file, but does not append to one", () => {
    const path = file('{"id":5}');
    expect(errorOf(() => spark.range(1).write.mode("append").json(path)).message).toContain("it is a file");
    spark.range(1).write.mode("overwrite").json(path);
    expect(ids(path)).toBe("0");
  });

  it.each([
    ["csv", "array(1) a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
    ["csv", "NULL a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
    ["text", "1 a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
    ["parquet", "array(make_interval(1)) a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
    ["text", "'a' a, 'b' b", {}, "_LEGACY_ERROR_TEMP_1290"],
    ["json", "struct() a", {}, "EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE"],
    ["json", "1 a, 2 A", {}, "COLUMN_ALREADY_EXISTS"],
    ["parquet", "named_struct('a', 1, 'A', 2) s", {}, "COLUMN_ALREADY_EXISTS"],
    ["json", "1 a", { partitionBy: "a" }, "ALL_PARTITION_COLUMNS_NOT_ALLOWED"],
    ["json", "1 a", { partitionBy: "b" }, "_LEGACY_ERROR_TEMP_1155"],
    ["json", "1 a, 2 b, 3 c", { partitionBy: ["b", "B"] }, "COLUMN_ALREADY_EXISTS"],
    ["json", "1 a, array(1) b", { partitionBy: "b" }, "INVALID_PARTITION_COLUMN_DATA_TYPE"],
    ["csv", "1 a", { compression: "foo" }, "CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION"],
    ["csv", "1 a", { compression: "bzip2" }, "NOT_IMPLEMENTED"],
    ["csv", "'€' a", { encoding: "iso-8859-1" }, "MALFORMED_CHARACTER_CODING"],
    ["orc", "1 a", {}, "NOT_IMPLEMENTED"],
  ])("refuses %s of %s with %j", (format, columns, options, errorClass) => {
    const path = fresh();
    expect(errorOf(() => spark.sql(`SELECT ${columns}`).write.format(format).save(path, options)).errorClass).toBe(
      errorClass,
    );
    expect(existsSync(path)).toBe(false);
  });

  it("reads files by name in SQL", () => {
    for (const format of ["json", "csv", "text", "parquet", "arrow"]) {
      const path = written("SELECT 'x' a", format);
      expect(spark.sql(`SELECT t.* FROM ${format}.\`${path}\` t`).toHiveStrings()).toEqual(["x"]);
    }
    expect(errorOf(() => spark.sql(`SELECT * FROM json.\`${fresh()}\``)).errorClass).toBe("PATH_NOT_FOUND");
  });
});
