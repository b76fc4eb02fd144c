// The table of the H2O db-benchmark's group-by task, made from a seed by DuckDB and written as a file for every engine to load.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SEED = 108;
const FEW_KEYS = 100;

/** 100,000 for 10 million rows. */
export const manyKeys = (rows) => Math.ceil(rows / FEW_KEYS);
export const count = (number) => number.toLocaleString("en-US");

/** `variant` is plain, nulls, sorted, skewed, long, or numbered (which adds a row number, `id`). */
export function groupByData(rows, variant) {
  let draws = 0;
  const uniform = () => `(hash(hash(i + ${(SEED + draws++) * 1e10})) >> 11) / 9007199254740992`;
  const integer = variant === "long" ? "bigint" : "int";
  const upTo = (most, power = 1) => `(1 + floor(${most} * pow(${uniform()}, ${power})))::${integer}`;
  // With a fourth power, a tenth of the keys have 56% of the rows.
  const key = (most) => upTo(most, variant === "skewed" ? 4 : 1);
  const label = (most, digits) => `'id' || lpad(${key(most)}::varchar, ${digits}, '0')`;
  const columns = Object.entries({
    id1: label(FEW_KEYS, 3),
    id2: label(FEW_KEYS, 3),
    id3: label(manyKeys(rows), 10),
    id4: key(FEW_KEYS),
    id5: key(FEW_KEYS),
    id6: key(manyKeys(rows)),
    v1: upTo(5),
    v2: upTo(15),
    v3: `round(100 * ${uniform()}, 6)`,
  }).map(([name, value]) => `${variant === "nulls" ? `if(${uniform()} < 0.05, null, ${value})` : value} ${name}`);
  if (variant === "numbered") columns.unshift("i::int id");
  return `select ${columns} from range(${rows}) t(i)${variant === "sorted" ? " order by id1, id2, id3, id4, id5, id6" : ""}`;
}

let temporary;

/** The folder for generated files: the one that `--keep` names, or else one that is removed at exit. */
export function folderOf({ keep }) {
  if (keep) mkdirSync(keep, { recursive: true });
  else if (!temporary) {
    temporary = mkdtempSync(join(tmpdir(), "sparklet-bench-"));
    process.once("exit", () => rmSync(temporary, { recursive: true }));
  }
  return keep ?? temporary;
}

/** Writes a query's rows in the format of the name's extension, unless the file is there. */
export async function fileOf(duckdb, options, name, sql) {
  const path = join(folderOf(options), name);
  if (existsSync(path)) return path;
  const partial = join(folderOf(options), `partial-${name}`);
  await duckdb.run(`copy (${sql}) to $1`, [partial]);
  renameSync(partial, path);
  return path;
}

export function groupByFile(duckdb, options, rows, variant, format = "parquet") {
  return fileOf(duckdb, options, `${variant}-${rows}.${format}`, groupByData(rows, variant));
}

/** Loads a Parquet file into the memory of each of the given engines, as the table `name`. */
export async function loadTable({ spark, cluster, duckdb }, name, path) {
  for (const session of [spark, cluster].filter(Boolean)) {
    const table = session.read.parquet(path).cache();
    table.createOrReplaceTempView(name);
    table.count();
  }
  await duckdb?.run(`create table ${name} as from read_parquet($1)`, [path]);
}

/** A query that is the same SQL for every engine. */
export function sqlQuery({ spark, cluster }, name, sql) {
  return { name, sparklet: () => spark.sql(sql), duckdb: sql, ...(cluster && { spark: () => cluster.sql(sql) }) };
}
