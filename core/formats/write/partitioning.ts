import { formatterOf } from "../../casts/to-string.js";
import { gather } from "../../columnar/gather.js";
import { selectColumns } from "../../columnar/source.js";
import { type Batch, readerOf } from "../../columnar/vector.js";
import { AnalysisException } from "../../errors.js";
import { quoteIdentifier } from "../../identifiers.js";
import type { Settings } from "../../settings.js";
import { type DataType, StructType } from "../../types/data-type.js";
import { isAtomic } from "../../types/families.js";
import type { Value } from "../../values/value.js";
import { NULL_FOLDER } from "../files/partitions.js";
import type { Options } from "../options.js";
import { duplicateColumn } from "../schema.js";

export interface Partitioning {
  /** The columns that go into the files. */
  readonly stored: StructType;
  /** A batch's rows by folder, such as `year=2024/month=1`. It is empty when there are no partition columns. */
  split(batch: Batch): Iterable<readonly [folder: string, rows: Batch]>;
}

export function partitioningOf(
  schema: StructType,
  names: readonly string[],
  options: Options,
  settings: Settings,
): Partitioning {
  if (names.length === 0) return { stored: schema, split: (batch) => [["", batch]] };
  const positions = names.map((name) => positionOf(name, schema, settings));
  const repeated = names.find((_, i) => positions.indexOf(positions[i]) !== i);
  if (repeated !== undefined) throw duplicateColumn(repeated);
  const others = [...schema.fields.keys()].filter((position) => !positions.includes(position));
  if (others.length === 0) {
    const message = "Every column is a partition column, which leaves none to put in the files.";
    throw new AnalysisException("ALL_PARTITION_COLUMNS_NOT_ALLOWED", message);
  }
  const zone = options.text("timeZone");
  const zoned = zone === undefined ? settings : settings.with("spark.sql.session.timeZone", zone);
  const types = positions.map((position) => schema.fields[position].dataType);
  const namers = names.map((name, i) => folderNamer(name, types[i], zoned));
  return {
    stored: new StructType(others.map((position) => schema.fields[position])),
    *split(batch) {
      const readers = positions.map((position, i) => readerOf(batch.columns[position], types[i]));
      const groups = new Map<string, number[]>();
      const known = namers.map(() => new Map<Value, string>());
      for (let row = 0; row < batch.length; row++) {
        let folder = "";
        for (let i = 0; i < readers.length; i++) {
          const value = readers[i](row);
          // A Map takes -0.0 for 0.0.
          const name = (value !== 0 && known[i].get(value)) || namers[i](value);
          known[i].set(value, name);
          folder = i === 0 ? name : `${folder}/${name}`;
        }
        const rows = groups.get(folder);
        if (rows) rows.push(row);
        else groups.set(folder, [row]);
      }
      const { columns } = selectColumns(batch, others);
      for (const [folder, rows] of groups) {
        const picked = Int32Array.from(rows);
        yield [folder, { length: rows.length, columns: columns.map((vector) => gather(vector, picked)) }];
      }
    },
  };
}

function positionOf(name: string, schema: StructType, settings: Settings): number {
  const position = schema.names.findIndex((column) => settings.sameName(column, name));
  if (position < 0 || name === "") {
    const message = `There is no column ${quoteIdentifier(name)} to partition by. The columns are ${schema.names.join(", ")}.`;
    throw new AnalysisException("_LEGACY_ERROR_TEMP_1155", message);
  }
  const type = schema.fields[position].dataType;
  if (isAtomic(type)) return position;
  const message = `The column ${quoteIdentifier(name)} of type ${type.sql()} cannot name folders.`;
  throw new AnalysisException("INVALID_PARTITION_COLUMN_DATA_TYPE", message);
}

function folderNamer(name: string, type: DataType, settings: Settings): (value: Value) => string {
  // Readers skip what starts with a dot or ends as a half-copied file does.
  const prefix = `${escaped(name).replace(/^\./, percent)}=`;
  const format = formatterOf(type, "cast", settings);
  return (value) => {
    const text = value === null ? "" : format(value);
    if (text === "") return prefix + NULL_FOLDER;
    return (
      prefix + (text === NULL_FOLDER ? text.replace("_", percent) : escaped(text).replace(/\.(?=_COPYING_$)/, percent))
    );
  };
}

const UNSAFE =
  process.platform === "win32"
    ? /[^!-~\x80-\uffff]|["#%'*/:=?\\{[\]^<>|]|\.$/g
    : /[^ -~\x80-\uffff]|["#%'*/:=?\\{[\]^]/g;

const percent = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

function escaped(text: string): string {
  return text.replace(UNSAFE, percent);
}
