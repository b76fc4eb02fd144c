import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import * as A from "apache-arrow";
import { describe, expect, it } from "vitest";
import { DICTIONARY_HINT } from "../core/formats/parquet/chunks.ts";
import { contentsOf, filesIn, useFiles } from "./support/files.js";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

const { folder, file, warnings } = useFiles();
const spark = newSession("memory", { "spark.sql.session.timeZone": "UTC" });
const duck = await (await DuckDBInstance.create()).connect();

async function fromDuck(query, options = "") {
  const path = join(folder({}), "duck.parquet");
  await duck.run(`COPY (${query}) TO '${path}' (FORMAT parquet ${options})`);
  return path;
}

function written(...queries) {
  const path = folder({});
  for (const query of queries) spark.sql(query).write.mode("append").parquet(path);
  return path;
}

it("maps another writer's types as Spark does", async () => {
  const path = await fromDuck(`SELECT 255::UTINYINT a, 4294967295::UINTEGER b, 18446744073709551615::UBIGINT c,
    '1969-12-31 23:59:59.999'::TIMESTAMP_MS d, '2024-01-01 00:00:00+01'::TIMESTAMPTZ e, -1.5::DECIMAL(30, 2) f,
    MAP {'k': [1, NULL]} g, {'x': 'é'} h`);
  expect(contentsOf(spark.read.parquet(path))).toEqual([
    "struct<a:smallint,b:bigint,c:decimal(20,0),d:timestamp_ntz,e:timestamp,f:decimal(30,2),g:map<string,array<int>>,h:struct<x:string>>",
    '255|4294967295|18446744073709551615|1969-12-31 23:59:59.999|2023-12-31 23:00:00|-1.50|{"k":[1,null]}|{"x":"é"}',
  ]);
});

it("never rounds nanoseconds", async () => {
  const path = await fromDuck(
    "SELECT '1970-01-01 00:00:01.000001'::TIMESTAMP_NS a, '1970-01-01 00:00:00.000000001'::TIMESTAMP_NS b",
  );
  expect(errorOf(() => spark.read.parquet(path)).errorClass).toBe("PARQUET_TYPE_ILLEGAL");
  const df = spark.read.schema("a timestamp_ntz, b timestamp_ntz").parquet(path);
  expect(df.select("a").toHiveStrings()).toEqual(["1970-01-01 00:00:01.000001"]);
  expect(errorOf(() => df.collect()).errorClass).toBe("CANNOT_UP_CAST_DATATYPE");
  const asLong = newSession("memory", { "spark.sql.legacy.parquet.nanosAsLong": "true" });
  expect(asLong.read.parquet(path).toHiveStrings()).toEqual(["1000001000\t1"]);
});

it("reads many row groups, of strings with and without dictionaries", async () => {
  const query = "SELECT i, 'k' || i % 7 few, if(i % 10 = 0, NULL, 'é' || i) many FROM range(70000) t(i)";
  const df = spark.read.parquet(await fromDuck(query, ", ROW_GROUP_SIZE 30000"));
  const totals = df.selectExpr("sum(i)", "count(DISTINCT few)", "count_if(many = 'é' || i AND few = 'k' || i % 7)");
  expect(totals.toHiveStrings()).toEqual([`${(69_999 * 70_000) / 2}\t7\t63000`]);
});

it("reads only the columns that a query uses", () => {
  const path = written("SELECT 'first' a, 2 b");
  const part = join(path, filesIn(path)[1]);
  writeFileSync(part, readFileSync(part).fill(0xff, 4, 20));
  expect(spark.read.parquet(path).select("b").toHiveStrings()).toEqual(["2"]);
  expect(errorOf(() => spark.read.parquet(path).collect()).message).toContain(part);
});

it("follows a given schema by name, into wider types", () => {
  const path = written("SELECT 1 a, 1.5 b, 0.5F c, DATE'2024-01-31' d, array(named_struct('x', 1, 'y', 'z')) e");
  const schema = "E array<struct<Y:string,w:int>>, d timestamp_ntz, c double, b decimal(30,3), a long, absent string";
  expect(spark.read.schema(schema).parquet(path).toHiveStrings()).toEqual([
    '[{"Y":"z","w":null}]\t2024-01-31 00:00:00\t0.5\t1.500\t1\tNULL',
  ]);
  for (const narrower of ["a string", "b decimal(9,0)", "b int", "e int", "a array<int>"]) {
    const error = errorOf(() => spark.read.schema(narrower).parquet(path).collect());
    expect(error.errorClass).toBe("FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH");
  }
});

it("warns of strings that are not UTF-8", () => {
  const df = spark.read.schema("a string").parquet(written("VALUES (X'ff'), (X'fe') t(a)"));
  expect(df.distinct().toHiveStrings()).toEqual(["\ufffd"]);
  expect(warnings).toEqual([expect.stringContaining("not UTF-8")]);
});

it("merges schemas when asked", () => {
  const path = folder({});
  spark.sql("SELECT 1 a, named_struct('x', 1) s").write.parquet(join(path, "k=1"));
  spark.sql("SELECT 2 b, named_struct('y', 2) s").write.parquet(join(path, "k=2"));
  expect(spark.read.parquet(path).columns).toEqual(["a", "s", "k"]);
  expect(contentsOf(spark.read.parquet(path, { mergeSchema: true }))).toEqual([
    "struct<a:int,s:struct<x:int,y:int>,b:int,k:int>",
    '1|{"x":1,"y":null}|NULL|1',
    'NULL|{"x":null,"y":2}|2|2',
  ]);
  const clash = written("SELECT 1 a", "SELECT 1L a");
  expect(errorOf(() => spark.read.parquet(clash, { mergeSchema: true })).errorClass).toBe("CANNOT_MERGE_SCHEMAS");
});

it("takes the calendar of a file that does not say from the options", async () => {
  const path = await fromDuck("SELECT DATE '1582-10-14' d");
  const read = (datetimeRebaseMode) => spark.read.parquet(path, { datetimeRebaseMode }).toHiveStrings();
  expect([read(undefined), read("LEGACY")]).toEqual([["1582-10-14"], ["1582-10-04"]]);
  expect(errorOf(() => read("EXCEPTION")).errorClass).toMatch(/READ_ANCIENT_DATETIME$/);
});

it("names a file that is not Parquet, or passes over it when asked", () => {
  const path = written("SELECT 1 a");
  writeFileSync(join(path, "notes.csv"), "a,b\n1,2\n3,4\n5,6\n");
  expect(errorOf(() => spark.read.parquet(path)).message).toMatch(/CANNOT_READ_FILE_FOOTER.*notes\.csv/);
  expect(spark.read.parquet(path, { ignoreCorruptFiles: true }).toHiveStrings()).toEqual(["1"]);
  expect(warnings).toEqual([expect.stringContaining("notes.csv")]);
  expect(errorOf(() => spark.read.parquet(file(""))).errorClass).toMatch(/CANNOT_READ_FILE_FOOTER$/);
});

it("writes row groups that another reader can read", async () => {
  const path = join(folder({}), "out");
  spark.sql("SELECT id, map('k', id) m FROM range(140000)").write.parquet(path, { "parquet.block.size": 1000 });
  const groups = `SELECT max(row_group_id) FROM parquet_metadata('${path}/*.parquet')`;
  const totals = await duck.runAndReadAll(
    `SELECT count(*) FILTER (m['k'] = id), (${groups}) > 1 FROM '${path}/*.parquet'`,
  );
  expect(totals.getRows()).toEqual([[140_000n, true]]);
});

it("hints at dictionaries with the schema that it claims to", () => {
  const { fields } = A.tableFromIPC(Buffer.from(DICTIONARY_HINT, "base64")).schema;
  expect(fields.map(String)).toEqual(["c: Dictionary<Int32, Binary>"]);
});

// `npm run test:data` sets the mode. test/spark compares the same files with Spark.
describe.runIf(import.meta.env.MODE === "data").each(LOCAL_BACKENDS)("public Parquet files on %s", (backend) => {
  const session = newSession(backend, { "spark.sql.session.timeZone": "UTC" });
  const DATA = "../shared/data";
  const read = (name) => session.read.parquet(`${DATA}/parquet/${name}.parquet`);

  it.each(["delta_binary_packed", "delta_encoding_optional_column"])("%s has its expected values", (name) => {
    const expected = session.read.csv(`${DATA}/parquet/${name}_expect.csv`, { header: true });
    expect(read(name).toHiveStrings()).toEqual(expected.toHiveStrings());
  });

  it("int96_from_spark has its expected values", () => {
    const [, listed] = /correspond to:\s*```\s*(.*)/.exec(readFileSync(`${DATA}/parquet/int96_from_spark.md`, "utf8"));
    expect(read("int96_from_spark").selectExpr("unix_micros(a)").toHiveStrings().join(", ")).toBe(listed.toUpperCase());
  });

  it("the other files have the values that DuckDB reads", async () => {
    const plain = (value) => {
      if (value === null || typeof value === "boolean") return value;
      if (value instanceof Date) return value.getTime();
      if (value instanceof Uint8Array) return [...value];
      if (typeof value === "object" && Symbol.iterator in value) return [...value].map(plain);
      return value.constructor === Object
        ? Object.values(value).map(plain)
        : Number.isNaN(Number(value))
          ? value
          : Number(value);
    };
    const names = readdirSync(`${DATA}/parquet`).filter((name) => /(?<!int96_from_spark)\.parquet$/.test(name));
    expect(names).toHaveLength(17);
    for (const name of names) {
      const path = `${DATA}/parquet/${name}`;
      const expected = (await duck.runAndReadAll(`FROM '${path}'`)).getRowsJS();
      expect(plain(session.read.parquet(path).collect()), name).toEqual(plain(expected));
    }
  });

  it("the flights are the same in each format", () => {
    const path = `${DATA}/flights/2010-summary`;
    const flights = session.read.parquet(`${path}.parquet`);
    expect(flights.selectExpr("count(*)", "sum(count)").toHiveStrings()).toEqual(["255\t422269"]);
    expect(contentsOf(flights)).toEqual(contentsOf(session.read.json(`${path}.json`)));
    expect(flights.toHiveStrings()).toEqual(session.read.csv(`${path}.csv`, { header: true }).toHiveStrings());
  });
});
