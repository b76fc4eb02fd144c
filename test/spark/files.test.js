// Spark reads what Sparklet writes, and Sparklet what Spark writes. The server must share this file system.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrayOf, mapOf, scalarTypes, structOf, TIMES, tableOf } from "../generators/typed-tables.js";
import { filesIn, useFiles } from "../support/files.js";
import { errorOf } from "../support/sessions.js";
import { clusterSession, useSessions } from "./support/sessions.js";

const { spark, local } = useSessions();
const { folder } = useFiles();
const fresh = () => join(folder({}), "out");
const contents = (df) => [df.schema.simpleString(), ...df.toHiveStrings().sort()];

const SCALARS = scalarTypes(TIMES);
const NESTED = [arrayOf(structOf(...SCALARS)), mapOf(arrayOf(SCALARS[4])), structOf(mapOf(SCALARS[12]))];
const queries = (types, numRuns) => fc.sample(tableOf(types), { seed: 6, numRuns });

/** The same write by each engine. */
function writtenByBoth(query, write) {
  return [spark, local].map((session) => {
    const path = fresh();
    write(session.sql(query).write, path);
    return path;
  });
}

describe("Parquet", () => {
  it.each(queries([...SCALARS, ...NESTED], 4))("keeps every type both ways, table %#", (query) => {
    const expected = contents(spark.sql(query));
    const [theirs, ours] = writtenByBoth(query, (writer, path) => writer.parquet(path));
    expect(contents(local.read.parquet(theirs))).toEqual(expected);
    expect(contents(spark.read.parquet(ours))).toEqual(expected);
  });

  it.each(["none", "gzip", "zstd", "lz4_raw"])("is packed with %s both ways", (compression) => {
    const query = "SELECT id, concat('x', id % 5) s, NULL n FROM range(0, 70000, 1, 1)";
    const options = { compression, "parquet.block.size": 100_000 };
    const [theirs, ours] = writtenByBoth(query, (writer, path) => writer.parquet(path, options));
    for (const df of [local.read.parquet(theirs), spark.read.parquet(ours)]) {
      expect(df.schema.simpleString()).toBe("struct<id:bigint,s:string,n:void>");
      expect(df.where("id >= 9 AND s = concat('x', id % 5) AND n IS NULL").count()).toBe(69_991);
    }
  });

  it("has statistics that do not hide rows from Spark's filters", () => {
    const path = fresh();
    const rows = "VALUES (double('NaN'), -1.5BD, 'é'), (-0.0D, 99999999999999999999.5BD, repeat('z', 99)) t(d, m, s)";
    local.sql(rows).write.parquet(path);
    for (const test of ["d > 1", "d = double('NaN')", "d = 0", "m < 0", "m > 1", "s > '{'", "s = repeat('z', 99)"]) {
      expect(spark.read.parquet(path).where(test).count(), test).toBe(1);
    }
  });

  it.each([
    { "spark.sql.parquet.writeLegacyFormat": true, "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MILLIS" },
    { "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS", "parquet.writer.version": "v2" },
    { "spark.sql.parquet.compression.codec": "lz4" },
  ])("is read when written with %j", (settings) => {
    const [writer, path] = [clusterSession(settings), fresh()];
    writer.sql(queries([...SCALARS, ...NESTED], 1)[0]).write.parquet(path);
    writer.stop();
    expect(contents(local.read.parquet(path))).toEqual(contents(spark.read.parquet(path)));
  });

  it.each(["INT96", "TIMESTAMP_MICROS"])("is rebased from the legacy calendar, with %s", (type) => {
    const write = (zone) => {
      const path = fresh();
      const writer = clusterSession({
        "spark.sql.session.timeZone": zone,
        "spark.sql.parquet.outputTimestampType": type,
        "spark.sql.parquet.datetimeRebaseModeInWrite": "LEGACY",
        "spark.sql.parquet.int96RebaseModeInWrite": "LEGACY",
      });
      const days = "SELECT date_from_unix_date(int(id)) d FROM range(-719162, 0, 997, 1)";
      writer.sql(`SELECT d, timestamp(d) + INTERVAL 23 HOURS t FROM (${days})`).write.parquet(path);
      writer.stop();
      return path;
    };
    const [fixed, region] = [write("+05:30"), write("Europe/Paris")];
    expect(contents(local.read.parquet(fixed))).toEqual(contents(spark.read.parquet(fixed)));
    expect(contents(local.read.parquet(region).select("d"))).toEqual(contents(spark.read.parquet(region).select("d")));
    expect(errorOf(() => local.read.parquet(region).collect()).errorClass).toBe("NOT_IMPLEMENTED");
  });

  it("reads public files as Spark does", () => {
    // Its vectorized reader lacks two of their encodings.
    const plain = clusterSession({ "spark.sql.parquet.enableVectorizedReader": false });
    const data = resolve("../shared/data/parquet");
    for (const name of readdirSync(data).filter((file) => file.endsWith(".parquet"))) {
      const path = join(data, name);
      expect(contents(local.read.parquet(path)), name).toEqual(contents(plain.read.parquet(path)));
    }
    plain.stop();
  });
});

describe.each([
  ["json", [...SCALARS, ...NESTED], {}],
  ["csv", SCALARS, { header: true }],
  ["csv", SCALARS, { sep: ";", quoteAll: true, escape: '"', nullValue: "-", dateFormat: "dd.MM.yyyy" }],
  ["text", [SCALARS[12]], { lineSep: "\r\n" }],
])("%s, case %#", (format, types, options) => {
  it.each(queries(types, 3))("has the bytes that Spark writes, table %#", (query) => {
    const single = `SELECT /*+ COALESCE(1) */ * FROM (${query})`;
    const paths = writtenByBoth(single, (writer, path) => writer.format(format).save(path, options));
    const [theirs, ours] = paths.map((path) =>
      filesIn(path)
        .filter((name) => name.startsWith("part"))
        .map((name) => readFileSync(join(path, name), "utf8")),
    );
    expect(ours).toEqual(theirs);
    const readable = spark.sql(query).schema.toDDL().replaceAll(" NOT NULL", "");
    const schema = format === "csv" ? readable.replace("BINARY", "STRING") : readable;
    const read = (session) =>
      session.read
        .format(format)
        .schema(schema)
        .options(options)
        .option("multiLine", format === "csv");
    expect(contents(read(local).load(paths[0]))).toEqual(contents(read(spark).load(paths[1])));
  });
});

it("agrees on partition folders and gzip", () => {
  const query = `SELECT id, if(id = 0, NULL, 'a/b=é %' || id % 2) s, date_add(DATE'2024-01-31', int(id % 2)) d,
    timestamp_seconds(id DIV 3) t FROM range(0, 4, 1, 1)`;
  const options = { compression: "gzip", partitionBy: ["s", "d", "t"] };
  const [theirs, ours] = writtenByBoth(query, (writer, path) => writer.json(path, options));
  expect(contents(local.read.json(theirs))).toEqual(contents(spark.sql(query)));
  expect(contents(spark.read.json(ours))).toEqual(contents(spark.sql(query)));
});

it("writes gzip in several members that Spark reads to the end", () => {
  const path = fresh();
  local.sql("SELECT id, repeat('x', 100) s FROM range(30000)").write.csv(path, { compression: "gzip" });
  expect(spark.read.csv(path).count()).toBe(30_000);
});
